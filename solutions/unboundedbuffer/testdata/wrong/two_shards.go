// Puts and Gets each go round two shards, but a call takes its number and its shard's lock in two
// steps.
//
// want: safety

package unboundedbuffer

import (
	"sync"
	"sync/atomic"

	"turnstile/harness/prim"
)

type shard[T any] struct {
	mu     sync.Mutex
	filled *prim.Semaphore
	items  []T
}

type Buffer[T any] struct {
	puts, gets atomic.Int64
	shards     [2]shard[T]
}

func New[T any]() *Buffer[T] {
	b := &Buffer[T]{}
	for i := range b.shards {
		b.shards[i].filled = prim.NewSemaphore(0)
	}
	return b
}

func (b *Buffer[T]) Put(item T) {
	s := &b.shards[b.puts.Add(1)%2]
	s.mu.Lock()
	s.items = append(s.items, item)
	s.mu.Unlock()
	s.filled.Signal()
}

func (b *Buffer[T]) Get() T {
	s := &b.shards[b.gets.Add(1)%2]
	s.filled.Wait()
	s.mu.Lock()
	defer s.mu.Unlock()
	item := s.items[0]
	s.items = s.items[1:]
	return item
}
