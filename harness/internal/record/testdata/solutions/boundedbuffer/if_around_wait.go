// An if around Wait, which ends in a panic.

package boundedbuffer

import "sync"

type Buffer[T any] struct {
	mu    sync.Mutex
	cond  *sync.Cond
	items []T
	cap   int
}

func New[T any](capacity int) *Buffer[T] {
	b := Buffer[T]{cap: capacity}
	b.cond = sync.NewCond(&b.mu)
	return &b
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.items) == b.cap {
		b.cond.Wait()
	}
	b.items = append(b.items, item)
	b.cond.Signal()
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.items) == 0 {
		b.cond.Wait()
	}
	x := b.items[0]
	b.items = b.items[1:]
	b.cond.Signal()
	return x
}

// want: Hint: .*did not test it again after waking.*use for in place of if
