// The k-th Put and the k-th Get meet in a cell of their own, which whoever comes first creates.

package unboundedbuffer

import "sync"

type cell[T any] struct {
	item  T
	ready chan struct{}
}

type Buffer[T any] struct {
	mu         sync.Mutex
	cells      map[int]*cell[T]
	puts, gets int
}

func New[T any]() *Buffer[T] { return &Buffer[T]{cells: map[int]*cell[T]{}} }

func (b *Buffer[T]) meet(calls *int) *cell[T] {
	*calls++
	c, found := b.cells[*calls]
	if found {
		delete(b.cells, *calls)
	} else {
		c = &cell[T]{ready: make(chan struct{})}
		b.cells[*calls] = c
	}
	return c
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	c := b.meet(&b.puts)
	b.mu.Unlock()
	c.item = item
	close(c.ready)
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	c := b.meet(&b.gets)
	b.mu.Unlock()
	<-c.ready
	return c.item
}
