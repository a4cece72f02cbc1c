// The safety test tries one order only, by the sum of what each client still needs. With two kinds
// that order may fail where another works.
//
// want: needless-wait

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
	sum := func(id int) (units int) {
		for _, need := range b.need[id] {
			units += need
		}
		return units
	}
	var order []int
	for id := range b.need {
		if slices.Max(b.held[id]) > 0 {
			order = append(order, id)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return sum(i) - sum(j) })
	free := slices.Clone(b.free)
	for _, id := range order {
		if !fits(b.need[id], free) {
			return false
		}
		for r := range free {
			free[r] += b.held[id][r]
		}
	}
	return true
}

func fits(need, free []int) bool {
	for r := range need {
		if need[r] > free[r] {
			return false
		}
	}
	return true
}
