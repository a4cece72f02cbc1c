// A value that happens to be zero is loaded again and again.
//
// want: safety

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
	c.mutex.Signal()

	s.mutex.Wait()
	defer s.mutex.Signal()
	var err error
	if !s.known {
		s.value, err = c.load(key)
		var zero V
		s.known = err == nil && any(s.value) != any(zero)
	}
	return s.value, err
}
