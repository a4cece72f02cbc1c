// A transfer locks every account between its two.
//
// want: needless-wait

package transfer

import (
	"slices"

	"turnstile/harness/prim"
)

type Bank struct {
	mutexes  []*prim.Semaphore
	balances []int
}

func New(balances []int) *Bank {
	b := &Bank{balances: slices.Clone(balances)}
	for range balances {
		b.mutexes = append(b.mutexes, prim.NewSemaphore(1))
	}
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	low, high := min(from, to), max(from, to)
	for _, mutex := range b.mutexes[low : high+1] {
		mutex.Wait()
		defer mutex.Signal()
	}
	if b.balances[from] < amount {
		return false
	}
	approve()
	b.balances[from] -= amount
	b.balances[to] += amount
	return true
}

func (b *Bank) Balances() []int {
	for _, mutex := range b.mutexes {
		mutex.Wait()
		defer mutex.Signal()
	}
	return slices.Clone(b.balances)
}
