// Producers push on a lock-free stack, which the consumer at the front takes whole and reverses.

package unboundedbuffer

import (
	"sync"
	"sync/atomic"

	"turnstile/harness/prim"
)

type node[T any] struct {
	item T
	next *node[T]
}

type Buffer[T any] struct {
	inbox  atomic.Pointer[node[T]]
	filled *prim.Semaphore
	mu     sync.Mutex
	out    []T
}

func New[T any]() *Buffer[T] { return &Buffer[T]{filled: prim.NewSemaphore(0)} }

func (b *Buffer[T]) Put(item T) {
	for {
		n := &node[T]{item, b.inbox.Load()}
		if b.inbox.CompareAndSwap(n.next, n) {
			break
		}
	}
	b.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.out) == 0 {
		for n := b.inbox.Swap(nil); n != nil; n = n.next {
			b.out = append(b.out, n.item)
		}
	}
	item := b.out[len(b.out)-1]
	b.out = b.out[:len(b.out)-1]
	return item
}
