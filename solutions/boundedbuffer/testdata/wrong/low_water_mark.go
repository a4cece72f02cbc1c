// Producers are woken only when the buffer is down to three quarters, although there was room before.
//
// want: needless-wait

package boundedbuffer

import "sync"

type Buffer[T any] struct {
	mu                sync.Mutex
	notFull, notEmpty *sync.Cond
	items             []T
	capacity          int
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{capacity: capacity}
	b.notFull, b.notEmpty = sync.NewCond(&b.mu), sync.NewCond(&b.mu)
	return b
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == b.capacity {
		b.notFull.Wait()
	}
	b.items = append(b.items, item)
	b.notEmpty.Signal()
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == 0 {
		b.notEmpty.Wait()
	}
	item := b.items[0]
	b.items = b.items[1:]
	if len(b.items) <= b.capacity*3/4 {
		b.notFull.Broadcast()
	}
	return item
}
