// Counts with a channel of math.MaxInt empty structs, which take no memory.

package unboundedbuffer

import (
	"math"
	"sync"
)

type Buffer[T any] struct {
	mu     sync.Mutex
	tokens chan struct{}
	q      []T
}

func New[T any]() *Buffer[T] { return &Buffer[T]{tokens: make(chan struct{}, math.MaxInt)} }

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	b.q = append(b.q, item)
	b.mu.Unlock()
	b.tokens <- struct{}{}
}

func (b *Buffer[T]) Get() T {
	<-b.tokens
	b.mu.Lock()
	defer b.mu.Unlock()
	x := b.q[0]
	b.q = b.q[1:]
	return x
}
