// Get signals the condition that consumers wait on.

package boundedbuffer

import (
	"sync"
)

type Buffer[T any] struct {
	mu                sync.Mutex
	notFull, notEmpty *sync.Cond
	items             []T
	size              int
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{size: capacity}
	b.notFull, b.notEmpty = sync.NewCond(&b.mu), sync.NewCond(&b.mu)
	return b
}
func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == b.size {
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
	b.notEmpty.Signal()
	return item
}

// want: woke nobody on notFull. Its signal at line 38 is on notEmpty
