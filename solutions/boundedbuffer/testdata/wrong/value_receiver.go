// The value receivers copy the mutex while a contender's Lock writes it.
//
// want: race

package boundedbuffer

import (
	"sync"
)

type Buffer[T any] struct {
	mu       sync.Mutex
	changed  *sync.Cond
	items    []T
	capacity int
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{capacity: capacity}
	b.changed = sync.NewCond(&b.mu)
	return b
}
func (b Buffer[T]) full() bool  { return len(b.items) == b.capacity }
func (b Buffer[T]) empty() bool { return len(b.items) == 0 }
func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.full() {
		b.changed.Wait()
	}
	b.items = append(b.items, item)
	b.changed.Broadcast()
}
func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.empty() {
		b.changed.Wait()
	}
	item := b.items[0]
	b.items = b.items[1:]
	b.changed.Broadcast()
	return item
}
