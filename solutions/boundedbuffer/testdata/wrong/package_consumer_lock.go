// Consumers of all buffers queue on one mutex, and the first sleeps with it held.
//
// want: needless-wait

package boundedbuffer

import (
	"sync"

	"turnstile/harness/prim"
)

var consumers sync.Mutex

type Buffer[T any] struct {
	mu           sync.Mutex
	free, filled *prim.Semaphore
	items        []T
}

func New[T any](capacity int) *Buffer[T] {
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
	consumers.Lock()
	b.filled.Wait()
	consumers.Unlock()
	b.mu.Lock()
	item := b.items[0]
	b.items = b.items[1:]
	b.mu.Unlock()
	b.free.Signal()
	return item
}
