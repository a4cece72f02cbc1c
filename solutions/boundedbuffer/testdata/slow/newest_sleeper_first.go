// Sleepers are served newest first. The promises order the items, not the calls that wait.

package boundedbuffer

import "sync"

type sleeper[T any] struct {
	item   T
	served chan struct{}
}

type Buffer[T any] struct {
	mu                   sync.Mutex
	items                []T
	capacity             int
	producers, consumers []*sleeper[T]
}

func New[T any](capacity int) *Buffer[T] { return &Buffer[T]{capacity: capacity} }

func pop[T any](stack *[]*sleeper[T]) *sleeper[T] {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}

func (b *Buffer[T]) sleep(stack *[]*sleeper[T], item T) T {
	me := &sleeper[T]{item, make(chan struct{})}
	*stack = append(*stack, me)
	b.mu.Unlock()
	<-me.served
	return me.item
}

func (b *Buffer[T]) Put(item T) {
	b.mu.Lock()
	switch {
	case len(b.consumers) > 0:
		consumer := pop(&b.consumers)
		consumer.item = item
		close(consumer.served)
	case len(b.items) < b.capacity:
		b.items = append(b.items, item)
	default:
		b.sleep(&b.producers, item)
		return
	}
	b.mu.Unlock()
}

func (b *Buffer[T]) Get() (item T) {
	b.mu.Lock()
	if len(b.items) == 0 {
		return b.sleep(&b.consumers, item)
	}
	item, b.items = b.items[0], b.items[1:]
	if len(b.producers) > 0 {
		producer := pop(&b.producers)
		b.items = append(b.items, producer.item)
		close(producer.served)
	}
	b.mu.Unlock()
	return item
}
