// Only a hidden check fails, and the cause is a size.

package unboundedbuffer

import "sync"

const plenty = 10000

type Buffer[T any] struct {
	mu    sync.Mutex
	items []T
	avail chan bool
}

func New[T any]() *Buffer[T] { return &Buffer[T]{avail: make(chan bool, plenty)} }

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	b.items = append(b.items, item)
	b.mu.Unlock()
	b.avail <- true
}

func (b *Buffer[T]) Get() (item T) {
	<-b.avail
	b.mu.Lock()
	defer b.mu.Unlock()
	item, b.items = b.items[0], b.items[1:]
	return
}

// want: This check has far more items than any visible one
// want: exercises/unboundedbuffer/checks_test.go
// never: [Ss]ome schedule
