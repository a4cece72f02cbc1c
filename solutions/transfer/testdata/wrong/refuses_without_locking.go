// A transfer refuses on a glance at an atomic balance, and so can see money that has left one account
// and not reached the other.
//
// want: safety

package transfer

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

type Bank struct {
	mutexes  []*prim.Semaphore
	balances []atomic.Int64
}

func New(balances []int) *Bank {
	b := &Bank{balances: make([]atomic.Int64, len(balances))}
	for i, balance := range balances {
		b.balances[i].Store(int64(balance))
		b.mutexes = append(b.mutexes, prim.NewSemaphore(1))
	}
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	if b.balances[from].Load() < int64(amount) {
		return false
	}
	low, high := min(from, to), max(from, to)
	b.mutexes[low].Wait()
	defer b.mutexes[low].Signal()
	if high != low {
		b.mutexes[high].Wait()
		defer b.mutexes[high].Signal()
	}
	if b.balances[from].Load() < int64(amount) {
		return false
	}
	approve()
	if from != to {
		b.balances[from].Add(int64(-amount))
		b.balances[to].Add(int64(amount))
	}
	return true
}

func (b *Bank) Balances() []int {
	for _, mutex := range b.mutexes {
		mutex.Wait()
		defer mutex.Signal()
	}
	var balances []int
	for i := range b.balances {
		balances = append(balances, int(b.balances[i].Load()))
	}
	return balances
}
