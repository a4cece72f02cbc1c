// Package boundedbuffer is a queue of limited size between producers and consumers.
package boundedbuffer

import "turnstile/harness/prim"

// Buffer is a first-in first-out queue that many goroutines may use at once.
//
// Invariant: free never counts more slots than are empty, nor filled more than hold an item. So
// whoever gets past one of them finds its slot ready, and never sleeps holding the mutex.
type Buffer[T any] struct {
	free, filled *prim.Semaphore
	mutex        *prim.Semaphore // guards the rest
	slots        []T
	head, tail   int
}

// New returns an empty buffer with room for capacity items, capacity ≥ 1.
func New[T any](capacity int) *Buffer[T] {
	return &Buffer[T]{
		free:   prim.NewSemaphore(capacity),
		filled: prim.NewSemaphore(0),
		mutex:  prim.NewSemaphore(1),
		slots:  make([]T, capacity),
	}
}

// Put adds item at the back, waiting while the buffer is full.
func (b *Buffer[T]) Put(item T) {
	b.free.Wait()
	b.mutex.Wait()
	b.slots[b.tail] = item
	b.tail = (b.tail + 1) % len(b.slots)
	b.mutex.Signal()
	b.filled.Signal()
}

// Get removes the item at the front, waiting while the buffer is empty.
func (b *Buffer[T]) Get() T {
	b.filled.Wait()
	b.mutex.Wait()
	item := b.slots[b.head]
	b.head = (b.head + 1) % len(b.slots)
	b.mutex.Signal()
	b.free.Signal()
	return item
}
