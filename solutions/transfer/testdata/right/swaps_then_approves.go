// The money moves by a compare-and-swap of all the balances. The locks serve only to keep approvals
// apart, afterwards.

package transfer

import (
	"slices"
	"sync"
	"sync/atomic"
)

type Bank struct {
	balances atomic.Pointer[[]int]
	desks    []sync.Mutex
}

func New(balances []int) *Bank {
	b := &Bank{desks: make([]sync.Mutex, len(balances))}
	b.balances.Store(new(slices.Clone(balances)))
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	for {
		old := b.balances.Load()
		if (*old)[from] < amount {
			return false
		}
		next := slices.Clone(*old)
		next[from] -= amount
		next[to] += amount
		if b.balances.CompareAndSwap(old, &next) {
			break
		}
	}
	for _, account := range slices.Compact([]int{max(from, to), min(from, to)}) {
		b.desks[account].Lock()
		defer b.desks[account].Unlock()
	}
	approve()
	return true
}

func (b *Bank) Balances() []int { return slices.Clone(*b.balances.Load()) }
