// A release wakes only the requests for the kinds that it gives back. But a request for another kind
// may have become safe.
//
// want: needless-wait

package banker

import (
	"slices"
	"sync"
)

type Bank struct {
	mu         sync.Mutex
	free       []int
	need, held [][]int
	waiters    []waiter
}

type waiter struct {
	amounts []int
	wake    chan struct{}
}

func New(total []int, claims [][]int) *Bank {
	b := &Bank{free: slices.Clone(total)}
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
		wake := make(chan struct{})
		b.waiters = append(b.waiters, waiter{amounts, wake})
		b.mu.Unlock()
		<-wake
		b.mu.Lock()
	}
}

func (b *Bank) Release(id int, amounts []int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.lend(id, amounts, -1)
	b.waiters = slices.DeleteFunc(b.waiters, func(w waiter) bool {
		for r := range amounts {
			if amounts[r] > 0 && w.amounts[r] > 0 {
				close(w.wake)
				return true
			}
		}
		return false
	})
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
	for id := 0; id < len(done); id++ {
		if !done[id] && fits(b.need[id], free) {
			for r := range free {
				free[r] += b.held[id][r]
			}
			done[id], id = true, -1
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
