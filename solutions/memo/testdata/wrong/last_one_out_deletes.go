// A failed entry stays until all its waiters have left, so a chain of overlapping calls can keep the
// error alive.
//
// want: safety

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
	users  int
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
	e.users++
	c.mutex.Unlock()

	if !found {
		c.fill(key, e)
	}
	<-e.loaded
	c.mutex.Lock()
	e.users--
	if e.users == 0 && e.err != nil {
		delete(c.entries, key)
	}
	c.mutex.Unlock()
	return e.value, e.err
}

func (c *Cache[K, V]) fill(key K, e *entry[V]) {
	e.value, e.err = c.load(key)
	close(e.loaded)
}
