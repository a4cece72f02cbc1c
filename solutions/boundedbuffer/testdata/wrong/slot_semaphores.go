// A ticket names a slot, and each slot has its own pair of semaphores. A call that is a lap ahead can
// take the turn of a slow one.
//
// want: safety

package boundedbuffer

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

type slot[T any] struct {
	empty, full *prim.Semaphore
	item        T
}

type Buffer[T any] struct {
	slots      []slot[T]
	puts, gets atomic.Int64
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{slots: make([]slot[T], capacity)}
	for i := range b.slots {
		b.slots[i] = slot[T]{empty: prim.NewSemaphore(1), full: prim.NewSemaphore(0)}
	}
	return b
}

func (b *Buffer[T]) Put(item T) {
	s := &b.slots[int(b.puts.Add(1)-1)%len(b.slots)]
	s.empty.Wait()
	s.item = item
	s.full.Signal()
}

func (b *Buffer[T]) Get() T {
	s := &b.slots[int(b.gets.Add(1)-1)%len(b.slots)]
	s.full.Wait()
	item := s.item
	s.empty.Signal()
	return item
}
