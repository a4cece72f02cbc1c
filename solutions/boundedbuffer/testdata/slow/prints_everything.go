// Prints the whole queue at every call.

package boundedbuffer

import (
	"fmt"
	"sync"
)

type Buffer[T any] struct {
	mu    sync.Mutex
	c     *sync.Cond
	items []T
	n     int
}

func New[T any](n int) *Buffer[T] {
	b := &Buffer[T]{n: n}
	b.c = sync.NewCond(&b.mu)
	return b
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == b.n {
		b.c.Wait()
	}
	b.items = append(b.items, item)
	fmt.Printf("after Put: %v\n", b.items)
	b.c.Broadcast()
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	defer b.mu.Unlock()
	for len(b.items) == 0 {
		b.c.Wait()
	}
	item := b.items[0]
	b.items = b.items[1:]
	fmt.Println("after Get:", b.items)
	b.c.Broadcast()
	return item
}
