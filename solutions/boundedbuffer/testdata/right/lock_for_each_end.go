// Producers share one lock and consumers another.

package boundedbuffer

import (
	"sync"

	"turnstile/harness/prim"
)

type Buffer[T any] struct {
	free, filled *prim.Semaphore
	back, front  sync.Mutex
	slots        []T
	head, tail   int
}

func New[T any](capacity int) *Buffer[T] {
	return &Buffer[T]{
		free:   prim.NewSemaphore(capacity),
		filled: prim.NewSemaphore(0),
		slots:  make([]T, capacity),
	}
}

func (b *Buffer[T]) Put(item T) {
	b.free.Wait()
	b.back.Lock()
	b.slots[b.tail] = item
	b.tail = (b.tail + 1) % len(b.slots)
	b.back.Unlock()
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	b.front.Lock()
	item := b.slots[b.head]
	b.head = (b.head + 1) % len(b.slots)
	b.front.Unlock()
	b.free.Signal()
	return item
}
