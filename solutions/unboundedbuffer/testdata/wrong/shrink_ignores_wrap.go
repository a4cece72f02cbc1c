// A ring of more than 32 slots is halved when it is a quarter full, and the copy forgets that it may
// have wrapped.
//
// want: safety
// needs: 33 items, and a ring that has wrapped

package unboundedbuffer

import (
	"sync"

	"turnstile/harness/prim"
)

type Buffer[T any] struct {
	mu         sync.Mutex
	filled     *prim.Semaphore
	ring       []T
	head, size int
}

func New[T any]() *Buffer[T] { return &Buffer[T]{filled: prim.NewSemaphore(0), ring: make([]T, 32)} }

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	if b.size == len(b.ring) {
		ring := make([]T, 2*b.size)
		copy(ring[copy(ring, b.ring[b.head:]):], b.ring[:b.head])
		b.ring, b.head = ring, 0
	}
	b.ring[(b.head+b.size)%len(b.ring)] = item
	b.size++
	b.mu.Unlock()
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	b.mu.Lock()
	defer b.mu.Unlock()
	item := b.ring[b.head]
	b.head, b.size = (b.head+1)%len(b.ring), b.size-1
	if len(b.ring) > 32 && b.size == len(b.ring)/4 {
		ring := make([]T, len(b.ring)/2)
		copy(ring, b.ring[b.head:])
		b.ring, b.head = ring, 0
	}
	return item
}
