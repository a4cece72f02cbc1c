// A list with no tail pointer: Put is slow, but right.

package unboundedbuffer

import (
	"sync"

	"turnstile/harness/prim"
)

type node[T any] struct {
	item T
	next *node[T]
}

type Buffer[T any] struct {
	mu    sync.Mutex
	items *prim.Semaphore
	head  *node[T]
}

func New[T any]() *Buffer[T] { return &Buffer[T]{items: prim.NewSemaphore(0)} }

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	end := &b.head
	for *end != nil {
		end = &(*end).next
	}
	*end = &node[T]{item: item}
	b.mu.Unlock()
	b.items.Signal()
}

func (b *Buffer[T]) Get() T {
	b.items.Wait()
	b.mu.Lock()
	defer b.mu.Unlock()
	first := b.head
	b.head = first.next
	return first.item
}
