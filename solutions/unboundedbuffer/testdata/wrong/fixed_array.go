// A ring of 9,000 items, which was thought to be plenty.
//
// want: safety
// needs: 9,001 items

package unboundedbuffer

import "turnstile/harness/prim"

type Buffer[T any] struct {
	stored  *prim.Semaphore
	mutex   *prim.Semaphore
	items   [9000]T
	in, out int
}

func New[T any]() *Buffer[T] {
	return &Buffer[T]{stored: prim.NewSemaphore(0), mutex: prim.NewSemaphore(1)}
}

func (b *Buffer[T]) Put(item T) {
	b.mutex.Wait()
	b.items[b.in%len(b.items)] = item
	b.in++
	b.mutex.Signal()
	b.stored.Signal()
}

func (b *Buffer[T]) Get() T {
	b.stored.Wait()
	b.mutex.Wait()
	item := b.items[b.out%len(b.items)]
	b.out++
	b.mutex.Signal()
	return item
}
