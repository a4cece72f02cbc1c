// No mutex, which is right only for one producer and one consumer.
//
// want: race, safety

package boundedbuffer

import "turnstile/harness/prim"

type Buffer[T any] struct {
	free, filled *prim.Semaphore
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
	b.slots[b.tail] = item
	b.tail = (b.tail + 1) % len(b.slots)
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	item := b.slots[b.head]
	b.head = (b.head + 1) % len(b.slots)
	b.free.Signal()
	return item
}
