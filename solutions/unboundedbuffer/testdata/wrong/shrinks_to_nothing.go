// The ring is halved whenever it is a quarter full, with no least size. After some drains it has no
// slots, and doubling leaves it none.
//
// want: panic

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

func New[T any]() *Buffer[T] { return &Buffer[T]{filled: prim.NewSemaphore(0), ring: make([]T, 64)} }

func (b *Buffer[T]) resize(slots int) {
	ring := make([]T, slots)
	for i := range b.size {
		ring[i] = b.ring[(b.head+i)%len(b.ring)]
	}
	b.ring, b.head = ring, 0
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	if b.size == len(b.ring) {
		b.resize(2 * b.size)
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
	if b.size <= len(b.ring)/4 {
		b.resize(len(b.ring) / 2)
	}
	return item
}
