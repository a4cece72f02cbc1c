// The indices are bytes that run freely, and jump when they wrap.
//
// want: safety
// needs: 256 items

package boundedbuffer

import "turnstile/harness/prim"

type Buffer[T any] struct {
	free, filled *prim.Semaphore
	mutex        *prim.Semaphore
	slots        []T
	head, tail   uint8
}

func New[T any](capacity int) *Buffer[T] {
	return &Buffer[T]{
		free:   prim.NewSemaphore(capacity),
		filled: prim.NewSemaphore(0),
		mutex:  prim.NewSemaphore(1),
		slots:  make([]T, capacity),
	}
}

func (b *Buffer[T]) Put(item T) {
	b.free.Wait()
	b.mutex.Wait()
	b.slots[int(b.tail)%len(b.slots)] = item
	b.tail++
	b.mutex.Signal()
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	b.mutex.Wait()
	item := b.slots[int(b.head)%len(b.slots)]
	b.head++
	b.mutex.Signal()
	b.free.Signal()
	return item
}
