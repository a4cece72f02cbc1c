// A ring that grows in the middle of the statement that stores into it. The language leaves open
// whether b.ring is read before or after reserve, and Go's compiler reads it after.

package unboundedbuffer

import (
	"sync"
	"turnstile/harness/prim"
)

type Buffer[T any] struct {
	mu         sync.Mutex
	ready      *prim.Semaphore
	ring       []T
	head, size int
}

func New[T any]() *Buffer[T] { return &Buffer[T]{ready: prim.NewSemaphore(0), ring: make([]T, 2)} }

// reserve returns the next free slot, and grows the ring if there is none.
func (b *Buffer[T]) reserve() int {
	if b.size == len(b.ring) {
		bigger := make([]T, 2*len(b.ring))
		for i := range b.size {
			bigger[i] = b.ring[(b.head+i)%len(b.ring)]
		}
		b.ring, b.head = bigger, 0
	}
	b.size++
	return (b.head + b.size - 1) % len(b.ring)
}
func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	b.ring[b.reserve()] = item
	b.mu.Unlock()
	b.ready.Signal()
}
func (b *Buffer[T]) Get() T {
	b.ready.Wait()
	b.mu.Lock()
	defer b.mu.Unlock()
	item := b.ring[b.head]
	b.head, b.size = (b.head+1)%len(b.ring), b.size-1
	return item
}
