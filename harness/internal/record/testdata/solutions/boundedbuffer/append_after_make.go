// The slice is made with a length, and then appended to.

package boundedbuffer

import (
	"sync"
	"turnstile/harness/prim"
)

type Buffer[T any] struct {
	mu           sync.Mutex
	room, stored *prim.Semaphore
	items        []T
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{room: prim.NewSemaphore(capacity), stored: prim.NewSemaphore(0)}
	b.items = make([]T, capacity)
	return b
}
func (b *Buffer[T]) Put(item T) {
	b.room.Wait()
	b.mu.Lock()
	b.items = append(b.items, item)
	b.mu.Unlock()
	b.stored.Signal()
}
func (b *Buffer[T]) Get() T {
	b.stored.Wait()
	b.mu.Lock()
	item := b.items[0]
	b.items = b.items[1:]
	b.mu.Unlock()
	b.room.Signal()
	return item
}

// want: It began as \[0.* at line 18, and append adds after
