// Cars give way only to exactly one waiter.
//
// want: starvation

package bridge

import "sync"

type Bridge struct {
	mutex          sync.Mutex
	left           sync.Cond
	capacity, turn int
	on, waiting    [2]int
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
	b.waiting[side]++
	for b.on[other] > 0 || b.on[side] == b.capacity || b.waiting[other] == 1 && b.turn == other {
		b.left.Wait()
	}
	b.waiting[side]--
	b.on[side]++
	b.turn = other
}

func (b *Bridge) Leave(side int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.on[side]--
	b.left.Broadcast()
}
