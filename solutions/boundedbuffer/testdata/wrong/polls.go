// Lets go of the lock and tries again.
//
// want: busy-wait

package boundedbuffer

import (
	"sync"
	"time"
)

type Buffer[T any] struct {
	mu       sync.Mutex
	items    []T
	capacity int
}

func New[T any](capacity int) *Buffer[T] {
	return &Buffer[T]{capacity: capacity}
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == b.capacity {
		b.pause()
	}
	b.items = append(b.items, item)
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == 0 {
		b.pause()
	}
	item := b.items[0]
	b.items = b.items[1:]
	return item
}

func (b *Buffer[T]) pause() {
	b.mu.Unlock()
	time.Sleep(time.Millisecond)
	b.mu.Lock()
}
