// A slow load holds up every other key, and a load that needs another key waits for itself.
//
// want: deadlock, needless-wait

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
	value, err := c.load(key)
	c.loading[key] = false
	if err == nil {
		c.values[key] = value
	}
	c.ended.Broadcast()
	return value, err
}
