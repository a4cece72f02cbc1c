// Producers fill one slice while consumers empty the other, and each may hold the whole capacity.
//
// want: safety

package boundedbuffer

import "sync"

type Buffer[T any] struct {
	mu       sync.Mutex
	changed  *sync.Cond
	in, out  []T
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
	for len(b.in) == b.capacity {
		b.changed.Wait()
	}
	b.in = append(b.in, item)
	b.changed.Broadcast()
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.in)+len(b.out) == 0 {
		b.changed.Wait()
	}
	if len(b.out) == 0 {
		b.in, b.out = nil, b.in
	}
	item := b.out[0]
	b.out = b.out[1:]
	b.changed.Broadcast()
	return item
}
