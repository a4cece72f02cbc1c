// Put takes its place in the queue before it waits for room, so the room may go to a later item.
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
	b.mu.Lock()
	b.q = append(b.q, item)
	b.mu.Unlock()
	b.room.Wait()
	b.items.Signal()
}

func (b *Buffer[T]) Get() T {
	b.items.Wait()
	b.mu.Lock()
	x := b.q[0]
	b.q = b.q[1:]
	b.mu.Unlock()
	b.room.Signal()
	return x
}
