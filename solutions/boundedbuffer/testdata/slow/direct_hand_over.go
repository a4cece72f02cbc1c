// Waiting calls are queued, and whoever can complete one does so on its behalf, as Go's own channels
// do.

package boundedbuffer

import "sync"

type call[T any] struct {
	item T
	done chan struct{}
}

type Buffer[T any] struct {
	mu         sync.Mutex
	capacity   int
	items      []T
	puts, gets []*call[T]
}

func New[T any](capacity int) *Buffer[T] { return &Buffer[T]{capacity: capacity} }

func (b *Buffer[T]) Put(item T) {
	c := &call[T]{item: item, done: make(chan struct{})}
	b.mu.Lock()
	b.puts = append(b.puts, c)
	b.serve()
	b.mu.Unlock()
	<-c.done
}

func (b *Buffer[T]) Get() T {
	c := &call[T]{done: make(chan struct{})}
	b.mu.Lock()
	b.gets = append(b.gets, c)
	b.serve()
	b.mu.Unlock()
	<-c.done
	return c.item
}

func (b *Buffer[T]) serve() {
	for {
		switch {
		case len(b.puts) > 0 && len(b.items) < b.capacity:
			b.items = append(b.items, b.puts[0].item)
			close(b.puts[0].done)
			b.puts = b.puts[1:]
		case len(b.gets) > 0 && len(b.items) > 0:
			b.gets[0].item, b.items = b.items[0], b.items[1:]
			close(b.gets[0].done)
			b.gets = b.gets[1:]
		default:
			return
		}
	}
}
