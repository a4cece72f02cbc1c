// The ring is copied as it lies. That takes no crowd to show.

package unboundedbuffer

import "turnstile/harness/prim"

type Buffer[T any] struct {
	mutex, items *prim.Semaphore
	ring         []T
	head, size   int
}

func New[T any]() *Buffer[T] {
	return &Buffer[T]{mutex: prim.NewSemaphore(1), items: prim.NewSemaphore(0), ring: make([]T, 4)}
}

func (b *Buffer[T]) Put(item T) {
	b.mutex.Wait()
	if b.size == len(b.ring) {
		bigger := make([]T, 2*len(b.ring))
		copy(bigger, b.ring)
		b.ring = bigger
	}
	b.ring[(b.head+b.size)%len(b.ring)] = item
	b.size++
	b.mutex.Signal()
	b.items.Signal()
}

func (b *Buffer[T]) Get() T {
	b.items.Wait()
	b.mutex.Wait()
	defer b.mutex.Signal()
	item := b.ring[b.head]
	b.head = (b.head + 1) % len(b.ring)
	b.size--
	return item
}

// want: :22 b.ring = bigger
// never: \b[GPC][3-9]\b
