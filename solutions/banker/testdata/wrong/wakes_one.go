// A release wakes one waiter.
//
// want: needless-wait, deadlock

package banker

import "sync"

type Bank struct {
	mutex        sync.Mutex
	released     *sync.Cond
	free         []int
	claims, held [][]int
}

func New(total []int, claims [][]int) *Bank {
	b := &Bank{free: append([]int(nil), total...), claims: claims}
	b.released = sync.NewCond(&b.mutex)
	for range claims {
		b.held = append(b.held, make([]int, len(total)))
	}
	return b
}

func (b *Bank) Request(id int, amounts []int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for {
		move(amounts, b.free, b.held[id])
		if b.safe() {
			return
		}
		move(amounts, b.held[id], b.free)
		b.released.Wait()
	}
}

func (b *Bank) Release(id int, amounts []int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	move(amounts, b.held[id], b.free)
	b.released.Signal()
}

func (b *Bank) safe() bool {
	free := append([]int(nil), b.free...)
	finished := make([]bool, len(b.claims))
	left := len(finished)
	for progress := true; progress; {
		progress = false
		for id := range finished {
			if !finished[id] && b.canFinish(id, free) {
				for kind, held := range b.held[id] {
					free[kind] += held
				}
				finished[id], progress = true, true
				left--
			}
		}
	}
	return left == 0
}

func (b *Bank) canFinish(id int, free []int) bool {
	for kind, claim := range b.claims[id] {
		if claim-b.held[id][kind] > free[kind] {
			return false
		}
	}
	return true
}

func move(amounts, from, to []int) {
	for kind, amount := range amounts {
		from[kind] -= amount
		to[kind] += amount
	}
}
