// Package boundedbuffer is a queue of limited size between producers and consumers. README.md has
// the task.
package boundedbuffer

// Buffer is a first-in first-out queue that many goroutines may use at once.
type Buffer[T any] struct {
	// Your fields go here.
}

// New returns an empty buffer with room for capacity items, capacity ≥ 1.
func New[T any](capacity int) *Buffer[T] {
	panic("TODO: make an empty buffer")
}

// Put adds item at the back, waiting while the buffer is full.
func (b *Buffer[T]) Put(item T) {
	panic("TODO: wait for room, and store the item")
}

// Get removes the item at the front, waiting while the buffer is empty.
func (b *Buffer[T]) Get() T {
	panic("TODO: wait for an item, and take it")
}
