// Slots are claimed atomically, but a later one may be announced before an earlier one is filled.
//
// want: race, safety

package boundedbuffer

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

type Buffer[T any] struct {
	free, filled *prim.Semaphore
	slots        []T
	head, tail   atomic.Int64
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
	b.slots[int(b.tail.Add(1))%len(b.slots)] = item
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	item := b.slots[int(b.head.Add(1))%len(b.slots)]
	b.free.Signal()
	return item
}
