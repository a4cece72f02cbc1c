// Package banker lends resources only while no deadlock can follow.
package banker

import "sync"

// Bank lends units of several kinds of resource to a fixed set of clients.
//
// Invariant: whenever the mutex is free, the state is safe.
type Bank struct {
	mutex        sync.Mutex // guards free and held
	released     *sync.Cond
	free         []int
	claims, held [][]int
}

// New returns a bank with total[r] units of each kind r, of which client id may hold up to
// claims[id][r].
func New(total []int, claims [][]int) *Bank {
	b := &Bank{free: append([]int(nil), total...), claims: claims}
	b.released = sync.NewCond(&b.mutex)
	for range claims {
		b.held = append(b.held, make([]int, len(total)))
	}
	return b
}

// Request waits until it is safe to lend amounts to client id, and lends them.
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

// Release takes amounts back from client id.
func (b *Bank) Release(id int, amounts []int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	move(amounts, b.held[id], b.free)
	b.released.Broadcast()
}

// safe reports whether the clients could all finish, one after another. If more has been lent than
// there is, not even the first can.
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
