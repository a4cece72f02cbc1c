// Each call draws a ticket, which names its slot and its turn there.

package boundedbuffer

import (
	"sync"
	"sync/atomic"
)

type slot[T any] struct {
	mu      sync.Mutex
	changed *sync.Cond
	turn    int64
	item    T
}

type Buffer[T any] struct {
	slots      []slot[T]
	puts, gets atomic.Int64
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{slots: make([]slot[T], capacity)}
	for i := range b.slots {
		b.slots[i].changed = sync.NewCond(&b.slots[i].mu)
	}
	return b
}

func (b *Buffer[T]) visit(ticket, side int64, use func(item *T)) {
	n := int64(len(b.slots))
	s := &b.slots[ticket%n]
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.turn != 2*(ticket/n)+side {
		s.changed.Wait()
	}
	use(&s.item)
	s.turn++
	s.changed.Broadcast()
}

func (b *Buffer[T]) Put(item T) { b.visit(b.puts.Add(1)-1, 0, func(place *T) { *place = item }) }

func (b *Buffer[T]) Get() (item T) {
	b.visit(b.gets.Add(1)-1, 1, func(place *T) { item = *place })
	return item
}
