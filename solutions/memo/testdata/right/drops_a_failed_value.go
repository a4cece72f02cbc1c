// A mutex for each key. The value that a load returns beside an error is dropped, as is usual in Go.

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
	if e.ok {
		return e.v, nil
	}
	v, err := c.load(key)
	if err != nil {
		var zero V
		return zero, err
	}
	e.v, e.ok = v, true
	return v, err
}
