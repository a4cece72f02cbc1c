// Package unboundedbuffer is a queue of unlimited size between producers and consumers. README.md
// has the task.
package unboundedbuffer

// Buffer is a first-in first-out queue that many goroutines may use at once.
type Buffer[T any] struct {
	// Your fields go here.
}

// New returns an empty buffer.
func New[T any]() *Buffer[T] {
	panic("TODO: make an empty buffer")
}

// Put adds item at the back. It never waits for a consumer.
func (b *Buffer[T]) Put(item T) {
	panic("TODO: store the item")
}

// Get removes the item at the front, waiting while the buffer is empty.
func (b *Buffer[T]) Get() T {
	panic("TODO: wait for an item, and take it")
}
