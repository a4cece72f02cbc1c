// The safety test goes over the clients five times, which was thought to be plenty.
//
// want: needless-wait
// needs: 6 clients

package banker

import (
	"slices"
	"sync"
)

type Bank struct {
	mu         sync.Mutex
	released   *sync.Cond
	free       []int
	need, held [][]int
}

func New(total []int, claims [][]int) *Bank {
	b := &Bank{free: slices.Clone(total)}
	b.released = sync.NewCond(&b.mu)
	for _, claim := range claims {
		b.need, b.held = append(b.need, slices.Clone(claim)), append(b.held, make([]int, len(total)))
	}
	return b
}

func (b *Bank) Request(id int, amounts []int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for b.lend(id, amounts, 1); !b.safe(); b.lend(id, amounts, 1) {
		b.lend(id, amounts, -1)
		b.released.Wait()
	}
}

func (b *Bank) Release(id int, amounts []int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.lend(id, amounts, -1)
	b.released.Broadcast()
}

func (b *Bank) lend(id int, amounts []int, sign int) {
	for r, amount := range amounts {
		b.free[r] -= sign * amount
		b.need[id][r] -= sign * amount
		b.held[id][r] += sign * amount
	}
}

func (b *Bank) safe() bool {
	free, done := slices.Clone(b.free), make([]bool, len(b.need))
	for range 5 {
		for id := range done {
			if !done[id] && fits(b.need[id], free) {
				for r := range free {
					free[r] += b.held[id][r]
				}
				done[id] = true
			}
		}
	}
	return !slices.Contains(done, false)
}

func fits(need, free []int) bool {
	for r := range need {
		if need[r] > free[r] {
			return false
		}
	}
	return true
}
