// When the lane changes sides, all who wait there get a pass for it.

package bridge

import "sync"

type Bridge struct {
	mutex                      sync.Mutex
	changed                    sync.Cond
	capacity, side, on, passes int
	waiting                    [2]int
}

func New(capacity int) *Bridge {
	b := &Bridge{capacity: capacity}
	b.changed.L = &b.mutex
	return b
}

func (b *Bridge) Enter(side int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.waiting[side]++
	for {
		b.turn()
		if b.side == side && b.on < b.capacity && (b.passes > 0 || b.waiting[1-side] == 0) {
			break
		}
		b.changed.Wait()
	}
	b.passes = max(0, b.passes-1)
	b.waiting[side]--
	b.on++
}

func (b *Bridge) turn() {
	if b.on == 0 && b.passes == 0 && b.waiting[1-b.side] > 0 {
		b.side = 1 - b.side
		b.passes = b.waiting[b.side]
		b.changed.Broadcast()
	}
}

func (b *Bridge) Leave(side int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.on--
	b.turn()
	b.changed.Broadcast()
}
