// The owner announces its error first, and removes the entry before it returns.

package memo

import "sync"

type Cache[K comparable, V any] struct {
	load    func(K) (V, error)
	mutex   sync.Mutex
	entries map[K]*entry[V]
}

type entry[V any] struct {
	loaded chan struct{}
	value  V
	err    error
}

func New[K comparable, V any](load func(K) (V, error)) *Cache[K, V] {
	return &Cache[K, V]{load: load, entries: map[K]*entry[V]{}}
}

func (c *Cache[K, V]) Get(key K) (V, error) {
	c.mutex.Lock()
	e, found := c.entries[key]
	if !found {
		e = &entry[V]{loaded: make(chan struct{})}
		c.entries[key] = e
	}
	c.mutex.Unlock()

	if !found {
		c.fill(key, e)
	}
	<-e.loaded
	return e.value, e.err
}

func (c *Cache[K, V]) fill(key K, e *entry[V]) {
	e.value, e.err = c.load(key)
	close(e.loaded)
	if e.err != nil {
		c.mutex.Lock()
		delete(c.entries, key)
		c.mutex.Unlock()
	}
}
