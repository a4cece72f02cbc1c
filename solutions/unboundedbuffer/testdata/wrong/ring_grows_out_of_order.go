// The ring is copied as it lies, though it may have wrapped round.
//
// want: safety

package unboundedbuffer

import "turnstile/harness/prim"

type Buffer[T any] struct {
	stored      *prim.Semaphore
	mutex       *prim.Semaphore
	ring        []T
	head, count int
}

func New[T any]() *Buffer[T] {
	return &Buffer[T]{stored: prim.NewSemaphore(0), mutex: prim.NewSemaphore(1)}
}

func (b *Buffer[T]) Put(item T) {
	b.mutex.Wait()
	if b.count == len(b.ring) {
		larger := make([]T, 2*b.count+4)
		copy(larger, b.ring)
		b.ring, b.head = larger, 0
	}
	b.ring[(b.head+b.count)%len(b.ring)] = item
	b.count++
	b.mutex.Signal()
	b.stored.Signal()
}

func (b *Buffer[T]) Get() T {
	b.stored.Wait()
	b.mutex.Wait()
	item := b.ring[b.head]
	b.head = (b.head + 1) % len(b.ring)
	b.count--
	b.mutex.Signal()
	return item
}
