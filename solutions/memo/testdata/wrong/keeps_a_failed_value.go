// Any value but zero counts as loaded, even one that came with an error.
//
// want: safety

package memo

import "sync"

type entry[V any] struct {
	mu sync.Mutex
	v  V
	ok bool
}

type Cache[K comparable, V any] struct {
	load func(K) (V, error)
	mu   sync.Mutex
	m    map[K]*entry[V]
}

func New[K comparable, V any](load func(K) (V, error)) *Cache[K, V] {
	return &Cache[K, V]{load: load, m: map[K]*entry[V]{}}
}

func (c *Cache[K, V]) Get(key K) (V, error) {
	c.mu.Lock()
	e := c.m[key]
	if e == nil {
		e = &entry[V]{}
		c.m[key] = e
	}
	c.mu.Unlock()
	e.mu.Lock()
	defer e.mu.Unlock()
	var zero V
	if e.ok || any(e.v) != any(zero) {
		return e.v, nil
	}
	v, err := c.load(key)
	e.v, e.ok = v, err == nil
	return v, err
}
