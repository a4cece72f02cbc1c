// Each key maps to a function that loads once. Whoever sees it fail removes it, unless it has been
// replaced already.

package memo

import "sync"

type Cache[K comparable, V any] struct {
	load    func(K) (V, error)
	entries sync.Map
}

func New[K comparable, V any](load func(K) (V, error)) *Cache[K, V] {
	return &Cache[K, V]{load: load}
}

func (c *Cache[K, V]) Get(key K) (V, error) {
	fresh := sync.OnceValues(func() (V, error) { return c.load(key) })
	entry, _ := c.entries.LoadOrStore(key, &fresh)
	value, err := (*entry.(*func() (V, error)))()
	if err != nil {
		c.entries.CompareAndDelete(key, entry)
	}
	return value, err
}
