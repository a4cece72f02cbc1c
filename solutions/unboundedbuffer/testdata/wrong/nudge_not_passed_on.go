// A wake-up channel of one: two Puts leave one token for two consumers.
//
// want: needless-wait, deadlock

package unboundedbuffer

import "sync"

type Buffer[T any] struct {
	mu   sync.Mutex
	wake chan struct{}
	q    []T
}

func New[T any]() *Buffer[T] { return &Buffer[T]{wake: make(chan struct{}, 1)} }

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	b.q = append(b.q, item)
	b.mu.Unlock()
	select {
	case b.wake <- struct{}{}:
	default:
	}
}

func (b *Buffer[T]) Get() T {
	b.mu.Lock()
	for len(b.q) == 0 {
		b.mu.Unlock()
		<-b.wake
		b.mu.Lock()
	}
	defer b.mu.Unlock()
	item := b.q[0]
	b.q = b.q[1:]
	return item
}
