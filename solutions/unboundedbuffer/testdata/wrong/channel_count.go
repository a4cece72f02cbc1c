// The items are counted in a channel, which fills up at 16,384.
//
// want: needless-wait
// needs: 16,385 items

package unboundedbuffer

import "turnstile/harness/prim"

type Buffer[T any] struct {
	stored chan struct{}
	mutex  *prim.Semaphore
	items  []T
}

func New[T any]() *Buffer[T] {
	return &Buffer[T]{stored: make(chan struct{}, 1<<14), mutex: prim.NewSemaphore(1)}
}

func (b *Buffer[T]) Put(item T) {
	b.mutex.Wait()
	b.items = append(b.items, item)
	b.mutex.Signal()
	b.stored <- struct{}{}
}

func (b *Buffer[T]) Get() T {
	<-b.stored
	b.mutex.Wait()
	item := b.items[0]
	b.items = b.items[1:]
	b.mutex.Signal()
	return item
}
