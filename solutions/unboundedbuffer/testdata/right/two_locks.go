// A linked list with a dummy head, a lock for each end and a counting semaphore.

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
	stored      *prim.Semaphore
	front, back sync.Mutex
	head, tail  *node[T]
}

func New[T any]() *Buffer[T] {
	dummy := new(node[T])
	return &Buffer[T]{stored: prim.NewSemaphore(0), head: dummy, tail: dummy}
}

func (b *Buffer[T]) Put(item T) {
	last := &node[T]{item: item}
	b.back.Lock()
	b.tail.next = last
	b.tail = last
	b.back.Unlock()
	b.stored.Signal()
}

func (b *Buffer[T]) Get() T {
	b.stored.Wait()
	b.front.Lock()
	defer b.front.Unlock()
	b.head = b.head.next
	return b.head.item
}
