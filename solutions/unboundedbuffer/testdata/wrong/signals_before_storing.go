// The item is announced before it is stored.
//
// want: panic

package unboundedbuffer

import "turnstile/harness/prim"

type Buffer[T any] struct {
	stored *prim.Semaphore
	mutex  *prim.Semaphore
	items  []T
}

func New[T any]() *Buffer[T] {
	return &Buffer[T]{stored: prim.NewSemaphore(0), mutex: prim.NewSemaphore(1)}
}

func (b *Buffer[T]) Put(item T) {
	b.stored.Signal()
	b.mutex.Wait()
	b.items = append(b.items, item)
	b.mutex.Signal()
}

func (b *Buffer[T]) Get() T {
	b.stored.Wait()
	b.mutex.Wait()
	item := b.items[0]
	b.items = b.items[1:]
	b.mutex.Signal()
	return item
}
