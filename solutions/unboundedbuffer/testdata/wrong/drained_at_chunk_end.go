// Items are kept in chunks of 8. A buffer that is drained exactly at the end of a chunk loses its
// head.
//
// want: panic

package unboundedbuffer

import (
	"sync"

	"turnstile/harness/prim"
)

type chunk[T any] struct {
	items []T
	next  *chunk[T]
}

const chunkSize = 8

type Buffer[T any] struct {
	mu         sync.Mutex
	filled     *prim.Semaphore
	head, tail *chunk[T]
	read       int
}

func New[T any]() *Buffer[T] {
	first := &chunk[T]{}
	return &Buffer[T]{filled: prim.NewSemaphore(0), head: first, tail: first}
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	if len(b.tail.items) == chunkSize {
		b.tail.next = &chunk[T]{}
		b.tail = b.tail.next
	}
	b.tail.items = append(b.tail.items, item)
	b.mu.Unlock()
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	b.mu.Lock()
	defer b.mu.Unlock()
	item := b.head.items[b.read]
	b.read++
	if b.read == chunkSize {
		b.head, b.read = b.head.next, 0
	}
	return item
}
