// Cars drive on in the order of their tickets.

package bridge

import "sync"

type Bridge struct {
	mutex               sync.Mutex
	left                sync.Cond
	capacity, next, now int
	on                  [2]int
}

func New(capacity int) *Bridge {
	b := &Bridge{capacity: capacity}
	b.left.L = &b.mutex
	return b
}

func (b *Bridge) Enter(side int) {
	other := 1 - side
	b.mutex.Lock()
	defer b.mutex.Unlock()
	ticket := b.next
	b.next++
	for b.on[other] > 0 || b.on[side] == b.capacity || b.now != ticket {
		b.left.Wait()
	}
	b.on[side]++
	b.now++
	b.left.Broadcast()
}

func (b *Bridge) Leave(side int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.on[side]--
	b.left.Broadcast()
}
