// Every caller that sees the error deletes the key, and a slow one deletes the entry of a later load.
//
// want: safety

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
		c.entries.Delete(key)
	}
	return value, err
}
