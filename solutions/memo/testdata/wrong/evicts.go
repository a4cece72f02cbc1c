// The cache is emptied at a thousand keys.
//
// want: safety
// needs: 1,000 keys

package memo

import "sync"

type Cache[K comparable, V any] struct {
	load    func(K) (V, error)
	mutex   sync.Mutex
	ended   sync.Cond
	loading map[K]bool
	values  map[K]V
}

func New[K comparable, V any](load func(K) (V, error)) *Cache[K, V] {
	c := &Cache[K, V]{load: load, loading: map[K]bool{}, values: map[K]V{}}
	c.ended.L = &c.mutex
	return c
}

func (c *Cache[K, V]) Get(key K) (V, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for c.loading[key] {
		c.ended.Wait()
	}
	if value, ok := c.values[key]; ok {
		return value, nil
	}
	c.loading[key] = true
	c.mutex.Unlock()
	value, err := c.load(key)
	c.mutex.Lock()
	c.loading[key] = false
	if err == nil {
		if len(c.values) == 1000 {
			clear(c.values)
		}
		c.values[key] = value
	}
	c.ended.Broadcast()
	return value, err
}
