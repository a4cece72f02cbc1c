// A release stops at the first request that cannot be granted.
//
// want: needless-wait, deadlock

package banker

import (
	"slices"
	"sync"
)

type request struct {
	id      int
	amounts []int
	granted chan struct{}
}

type Bank struct {
	mu           sync.Mutex
	total        []int
	claims, held [][]int
	pending      []request
}

func New(total []int, claims [][]int) *Bank {
	b := &Bank{total: total, claims: claims}
	for range claims {
		b.held = append(b.held, make([]int, len(total)))
	}
	return b
}

func (b *Bank) Request(id int, amounts []int) {
	r := request{id, amounts, make(chan struct{})}
	b.mu.Lock()
	if !b.grant(r) {
		b.pending = append(b.pending, r)
	}
	b.mu.Unlock()
	<-r.granted
}

func (b *Bank) Release(id int, amounts []int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	add(b.held[id], amounts, -1)
	for len(b.pending) > 0 && b.grant(b.pending[0]) {
		b.pending = b.pending[1:]
	}
}

func (b *Bank) grant(r request) bool {
	add(b.held[r.id], r.amounts, 1)
	if !b.safe() {
		add(b.held[r.id], r.amounts, -1)
		return false
	}
	close(r.granted)
	return true
}

// safe looks only at the clients that hold something, since the others can always go last.
func (b *Bank) safe() bool {
	free := slices.Clone(b.total)
	var debtors []int
	for id, held := range b.held {
		if slices.Max(held) > 0 {
			add(free, held, -1)
			debtors = append(debtors, id)
		}
	}
	for len(debtors) > 0 {
		next := slices.IndexFunc(debtors, func(id int) bool { return b.canFinish(id, free) })
		if next < 0 {
			return false
		}
		add(free, b.held[debtors[next]], 1)
		debtors = slices.Delete(debtors, next, next+1)
	}
	return true
}

func (b *Bank) canFinish(id int, free []int) bool {
	for kind, claim := range b.claims[id] {
		if claim-b.held[id][kind] > free[kind] {
			return false
		}
	}
	return true
}

func add(to, amounts []int, sign int) {
	for kind, amount := range amounts {
		to[kind] += sign * amount
	}
}
