// Holds one item, whatever its capacity.
//
// want: needless-wait

package boundedbuffer

import "turnstile/harness/prim"

type Buffer[T any] struct {
	free, filled *prim.Semaphore
	mutex        *prim.Semaphore
	slots        []T
	head, tail   int
}

func New[T any](capacity int) *Buffer[T] {
	return &Buffer[T]{
		free:   prim.NewSemaphore(1),
		filled: prim.NewSemaphore(0),
		mutex:  prim.NewSemaphore(1),
		slots:  make([]T, capacity),
	}
}

func (b *Buffer[T]) Put(item T) {
	b.free.Wait()
	b.mutex.Wait()
	b.slots[b.tail] = item
	b.tail = (b.tail + 1) % len(b.slots)
	b.mutex.Signal()
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	b.mutex.Wait()
	item := b.slots[b.head]
	b.head = (b.head + 1) % len(b.slots)
	b.mutex.Signal()
	b.free.Signal()
	return item
}
