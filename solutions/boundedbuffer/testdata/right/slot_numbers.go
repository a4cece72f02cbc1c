// Two channels carry the numbers of the free and the filled slots.

package boundedbuffer

type Buffer[T any] struct {
	slots        []T
	free, filled chan int
}

func New[T any](capacity int) *Buffer[T] {
	b := &Buffer[T]{make([]T, capacity), make(chan int, capacity), make(chan int, capacity)}
	for i := range capacity {
		b.free <- i
	}
	return b
}

func (b *Buffer[T]) Put(item T) {
	i := <-b.free
	b.slots[i] = item
	b.filled <- i
}

func (b *Buffer[T]) Get() T {
	i := <-b.filled
	item := b.slots[i]
	b.free <- i
	return item
}
