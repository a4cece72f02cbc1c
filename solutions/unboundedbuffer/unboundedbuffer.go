// Package unboundedbuffer is a queue of unlimited size between producers and consumers.
package unboundedbuffer

import "turnstile/harness/prim"

// Buffer is a first-in first-out queue that many goroutines may use at once.
//
// Invariant: stored never counts more items than the slice holds.
type Buffer[T any] struct {
	stored *prim.Semaphore
	mutex  *prim.Semaphore // guards items
	items  []T
}

// New returns an empty buffer.
func New[T any]() *Buffer[T] {
	return &Buffer[T]{stored: prim.NewSemaphore(0), mutex: prim.NewSemaphore(1)}
}

// Put adds item at the back. It never waits for a consumer.
func (b *Buffer[T]) Put(item T) {
	b.mutex.Wait()
	b.items = append(b.items, item)
	b.mutex.Signal()
	b.stored.Signal()
}

// Get removes the item at the front, waiting while the buffer is empty.
func (b *Buffer[T]) Get() T {
	b.stored.Wait()
	b.mutex.Wait()
	item := b.items[0]
	b.items = b.items[1:]
	b.mutex.Signal()
	return item
}
