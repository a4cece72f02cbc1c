// Each call takes a ticket, and waits until the other side's tickets allow it.

package boundedbuffer

import "sync"

type Buffer[T any] struct {
	mu                   sync.Mutex
	changed              *sync.Cond
	items                map[int]T
	puts, gets, capacity int
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{capacity: capacity, items: map[int]T{}}
	b.changed = sync.NewCond(&b.mu)
	return b
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.puts++
	ticket := b.puts
	b.items[ticket] = item
	b.changed.Broadcast()
	for ticket > b.gets+b.capacity {
		b.changed.Wait()
	}
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.gets++
	ticket := b.gets
	b.changed.Broadcast()
	for ticket > b.puts {
		b.changed.Wait()
	}
	item := b.items[ticket]
	delete(b.items, ticket)
	return item
}
