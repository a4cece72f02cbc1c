// No lock: a new state replaces the old by compare-and-swap, and waiters watch for that.

package banker

import (
	"slices"
	"sync/atomic"
)

type state struct {
	free         []int
	claims, held [][]int
	replaced     chan struct{}
}

type Bank struct{ current atomic.Pointer[state] }

func New(total []int, claims [][]int) *Bank {
	first := &state{free: total, claims: claims, replaced: make(chan struct{})}
	for range claims {
		first.held = append(first.held, make([]int, len(total)))
	}
	b := new(Bank)
	b.current.Store(first)
	return b
}

func (b *Bank) Request(id int, amounts []int) { b.lend(id, amounts, 1) }

func (b *Bank) Release(id int, amounts []int) { b.lend(id, amounts, -1) }

func (b *Bank) lend(id int, amounts []int, sign int) {
	for {
		old := b.current.Load()
		next := &state{slices.Clone(old.free), old.claims, slices.Clone(old.held), make(chan struct{})}
		next.held[id] = slices.Clone(old.held[id])
		for kind, amount := range amounts {
			next.free[kind] -= sign * amount
			next.held[id][kind] += sign * amount
		}
		if sign > 0 && !next.safe() {
			<-old.replaced
		} else if b.current.CompareAndSwap(old, next) {
			close(old.replaced)
			return
		}
	}
}

func (s *state) safe() bool {
	free := append([]int(nil), s.free...)
	finished := make([]bool, len(s.claims))
	left := len(finished)
	for progress := true; progress; {
		progress = false
		for id := range finished {
			if !finished[id] && s.canFinish(id, free) {
				for kind, held := range s.held[id] {
					free[kind] += held
				}
				finished[id], progress = true, true
				left--
			}
		}
	}
	return left == 0
}

func (s *state) canFinish(id int, free []int) bool {
	for kind, claim := range s.claims[id] {
		if claim-s.held[id][kind] > free[kind] {
			return false
		}
	}
	return true
}
