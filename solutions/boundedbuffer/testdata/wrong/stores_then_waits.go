// Put appends at once and then waits until the buffer is no longer overfull, so a later Put can keep
// it waiting after its item has found room, or gone.
//
// want: needless-wait

package boundedbuffer

import "sync"

type Buffer[T any] struct {
	mu       sync.Mutex
	changed  *sync.Cond
	items    []T
	capacity int
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{capacity: capacity}
	b.changed = sync.NewCond(&b.mu)
	return b
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.items = append(b.items, item)
	b.changed.Broadcast()
	for len(b.items) > b.capacity {
		b.changed.Wait()
	}
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == 0 {
		b.changed.Wait()
	}
	item := b.items[0]
	b.items = b.items[1:]
	b.changed.Broadcast()
	return item
}
