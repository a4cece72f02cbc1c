// Package memo remembers the results of a slow function, and loads each key once. README.md has the
// task.
package memo

// Cache holds the values that have been loaded. Many goroutines may use it at once.
type Cache[K comparable, V any] struct {
	// Your fields go here.
}

// New returns an empty cache that gets its values from load.
func New[K comparable, V any](load func(K) (V, error)) *Cache[K, V] {
	panic("TODO: make an empty cache")
}

// Get returns the value of key, loading it unless that has been done or is being done.
func (c *Cache[K, V]) Get(key K) (V, error) {
	panic("TODO: find the value, wait for it or load it")
}
