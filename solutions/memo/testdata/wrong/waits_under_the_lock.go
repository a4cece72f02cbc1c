// A second caller waits for its key with the map locked, and holds up all the other keys.
//
// want: deadlock, needless-wait

package memo

import "turnstile/harness/prim"

type Cache[K comparable, V any] struct {
	load  func(K) (V, error)
	mutex *prim.Semaphore
	slots map[K]*slot[V]
}

type slot[V any] struct {
	mutex *prim.Semaphore
	value V
	known bool
}

func New[K comparable, V any](load func(K) (V, error)) *Cache[K, V] {
	return &Cache[K, V]{load, prim.NewSemaphore(1), map[K]*slot[V]{}}
}

func (c *Cache[K, V]) Get(key K) (V, error) {
	c.mutex.Wait()
	s := c.slots[key]
	if s == nil {
		s = &slot[V]{mutex: prim.NewSemaphore(1)}
		c.slots[key] = s
	}
	s.mutex.Wait()
	c.mutex.Signal()
	defer s.mutex.Signal()
	var err error
	if !s.known {
		s.value, err = c.load(key)
		s.known = err == nil
	}
	return s.value, err
}
