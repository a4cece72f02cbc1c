// Each key has a channel that holds its state. Whoever has taken that out may load.

package memo

type state[V any] struct {
	value V
	known bool
}

type Cache[K comparable, V any] struct {
	load  func(K) (V, error)
	slots chan map[K]chan state[V]
}

func New[K comparable, V any](load func(K) (V, error)) *Cache[K, V] {
	c := &Cache[K, V]{load, make(chan map[K]chan state[V], 1)}
	c.slots <- map[K]chan state[V]{}
	return c
}

func (c *Cache[K, V]) Get(key K) (V, error) {
	slots := <-c.slots
	slot := slots[key]
	if slot == nil {
		slot = make(chan state[V], 1)
		slot <- state[V]{}
		slots[key] = slot
	}
	c.slots <- slots
	s := <-slot
	var err error
	if !s.known {
		s.value, err = c.load(key)
		s.known = err == nil
	}
	slot <- s
	return s.value, err
}
