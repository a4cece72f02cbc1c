// Package memo remembers the results of a slow function, and loads each key once.
package memo

import "sync"

// Cache holds the values that have been loaded. Many goroutines may use it at once.
//
// Invariant: a key has an entry from before its load starts, and loses it only if that load fails.
// Only the Get that added an entry loads it, writes to it or removes it.
type Cache[K comparable, V any] struct {
	load    func(K) (V, error)
	mutex   sync.Mutex // guards entries, and is never held during a load
	entries map[K]*entry[V]
}

type entry[V any] struct {
	loaded chan struct{} // closed once the result may be read
	value  V
	err    error
}

// New returns an empty cache that gets its values from load.
func New[K comparable, V any](load func(K) (V, error)) *Cache[K, V] {
	return &Cache[K, V]{load: load, entries: map[K]*entry[V]{}}
}

// Get returns the value of key, loading it unless that has been done or is being done.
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

// fill loads an entry. Those who already wait for it share an error, but later calls try again.
func (c *Cache[K, V]) fill(key K, e *entry[V]) {
	e.value, e.err = c.load(key)
	if e.err != nil {
		c.mutex.Lock()
		delete(c.entries, key)
		c.mutex.Unlock()
	}
	close(e.loaded)
}
