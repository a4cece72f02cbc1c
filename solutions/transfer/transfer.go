// Package transfer moves money between accounts, many transfers at a time.
package transfer

import (
	"slices"

	"turnstile/harness/prim"
)

// Bank holds accounts, numbered from 0, that many goroutines may use at once.
//
// Invariant: a goroutine waits only for an account with a higher number than any that it holds. So
// a chain of goroutines that wait for each other leads upwards, and cannot close into a cycle.
type Bank struct {
	mutexes  []*prim.Semaphore // each guards the balance with the same index
	balances []int
}

// New returns a bank whose accounts start with a copy of balances.
func New(balances []int) *Bank {
	b := &Bank{balances: slices.Clone(balances)}
	for range balances {
		b.mutexes = append(b.mutexes, prim.NewSemaphore(1))
	}
	return b
}

// Transfer moves amount, and calls approve, if account from holds that much. It reports whether it did.
func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	low, high := min(from, to), max(from, to)
	b.mutexes[low].Wait()
	defer b.mutexes[low].Signal()
	if high != low {
		b.mutexes[high].Wait()
		defer b.mutexes[high].Signal()
	}
	if b.balances[from] < amount {
		return false
	}
	approve()
	b.balances[from] -= amount
	b.balances[to] += amount
	return true
}

// Balances returns what all the accounts held at one instant.
func (b *Bank) Balances() []int {
	for _, mutex := range b.mutexes {
		mutex.Wait()
		defer mutex.Signal()
	}
	return slices.Clone(b.balances)
}
