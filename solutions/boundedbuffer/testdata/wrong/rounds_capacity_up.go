// A large buffer is made of blocks of 64, and the capacity is rounded up to fit.
//
// want: safety
// needs: a capacity of 65

package boundedbuffer

import (
	"sync"

	"turnstile/harness/prim"
)

type Buffer[T any] struct {
	mu           sync.Mutex
	free, filled *prim.Semaphore
	items        []T
}

func New[T any](capacity int) *Buffer[T] {
	if capacity > 64 {
		capacity = (capacity + 63) &^ 63
	}
	return &Buffer[T]{free: prim.NewSemaphore(capacity), filled: prim.NewSemaphore(0)}
}

func (b *Buffer[T]) Put(item T) {
	b.free.Wait()
	b.mu.Lock()
	b.items = append(b.items, item)
	b.mu.Unlock()
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	b.mu.Lock()
	item := b.items[0]
	b.items = b.items[1:]
	b.mu.Unlock()
	b.free.Signal()
	return item
}
