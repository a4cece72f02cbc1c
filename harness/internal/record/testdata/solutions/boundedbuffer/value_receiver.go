// Put has a value receiver, and so works on a copy.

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

func (b Buffer[T]) Put(item T) {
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

// want: Hint: Put has a value receiver at line 20
// never: (test's|outside your) own code
