// The lock-free queue of Michael and Scott, with a semaphore to sleep on.

package unboundedbuffer

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

type node[T any] struct {
	item T
	next atomic.Pointer[node[T]]
}

type Buffer[T any] struct {
	head, tail atomic.Pointer[node[T]]
	items      *prim.Semaphore
}

func New[T any]() *Buffer[T] {
	b := &Buffer[T]{items: prim.NewSemaphore(0)}
	dummy := new(node[T])
	b.head.Store(dummy)
	b.tail.Store(dummy)
	return b
}

func (b *Buffer[T]) Put(item T) {
	n := &node[T]{item: item}
	for {
		tail := b.tail.Load()
		if tail.next.CompareAndSwap(nil, n) {
			b.tail.CompareAndSwap(tail, n)
			b.items.Signal()
			return
		}
		b.tail.CompareAndSwap(tail, tail.next.Load())
	}
}

func (b *Buffer[T]) Get() T {
	b.items.Wait()
	for {
		head := b.head.Load()
		if next := head.next.Load(); b.head.CompareAndSwap(head, next) {
			return next.item
		}
	}
}
