// Get signals room before it takes its item, so a Put can return while the buffer is still full.
//
// want: safety

package boundedbuffer

import (
	"sync"

	"turnstile/harness/prim"
)

type Buffer[T any] struct {
	mu          sync.Mutex
	q           []T
	room, items *prim.Semaphore
}

func New[T any](capacity int) *Buffer[T] {
	return &Buffer[T]{room: prim.NewSemaphore(capacity), items: prim.NewSemaphore(0)}
}

func (b *Buffer[T]) Put(item T) {
	b.room.Wait()
	b.mu.Lock()
	b.q = append(b.q, item)
	b.mu.Unlock()
	b.items.Signal()
}

func (b *Buffer[T]) Get() T {
	b.items.Wait()
	b.room.Signal()
	b.mu.Lock()
	x := b.q[0]
	b.q = b.q[1:]
	b.mu.Unlock()
	return x
}
