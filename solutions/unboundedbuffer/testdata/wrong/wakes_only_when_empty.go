// Of two Puts in a row, only the first wakes a consumer.
//
// want: deadlock

package unboundedbuffer

import (
	"container/list"
	"sync"
)

type Buffer[T any] struct {
	notEmpty *sync.Cond
	items    list.List
}

func New[T any]() *Buffer[T] { return &Buffer[T]{notEmpty: sync.NewCond(new(sync.Mutex))} }

func (b *Buffer[T]) Put(item T) {
	b.notEmpty.L.Lock()
	defer b.notEmpty.L.Unlock()
	b.items.PushBack(&item)
	if b.items.Len() == 1 {
		b.notEmpty.Signal()
	}
}

func (b *Buffer[T]) Get() T {
	b.notEmpty.L.Lock()
	defer b.notEmpty.L.Unlock()
	for b.items.Len() == 0 {
		b.notEmpty.Wait()
	}
	return *b.items.Remove(b.items.Front()).(*T)
}
