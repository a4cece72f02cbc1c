// The side that has had fewer crossings in all goes first, so after a busy morning the other waits for
// as long.
//
// want: starvation
// needs: a lopsided history, and then 50 overtakes

package bridge

import "sync"

type Bridge struct {
	mutex                sync.Mutex
	left                 sync.Cond
	capacity             int
	on, waiting, crossed [2]int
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
	for b.on[other] > 0 || b.on[side] == b.capacity || b.waiting[other] > 0 && b.crossed[other]+other <= b.crossed[side] {
		b.left.Wait()
	}
	b.waiting[side]--
	b.on[side]++
	b.crossed[side]++
}

func (b *Bridge) Leave(side int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.on[side]--
	b.left.Broadcast()
}
