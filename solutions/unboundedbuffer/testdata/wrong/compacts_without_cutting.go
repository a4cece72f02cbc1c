// Moves the items down after 1,024 Gets, but leaves their old copies at the end of the slice.
//
// want: safety
// needs: a Put after 1,025 Gets

package unboundedbuffer

import (
	"sync"

	"turnstile/harness/prim"
)

type Buffer[T any] struct {
	mu    sync.Mutex
	items *prim.Semaphore
	q     []T
	head  int
}

func New[T any]() *Buffer[T] { return &Buffer[T]{items: prim.NewSemaphore(0)} }

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	b.q = append(b.q, item)
	b.mu.Unlock()
	b.items.Signal()
}

func (b *Buffer[T]) Get() T {
	b.items.Wait()
	b.mu.Lock()
	defer b.mu.Unlock()
	x := b.q[b.head]
	b.head++
	if b.head > 1024 {
		copy(b.q, b.q[b.head:])
		b.head = 0
	}
	return x
}
