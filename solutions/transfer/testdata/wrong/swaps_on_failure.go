// Two transfers can let go and swap their locks in step for ever.
//
// want: livelock

package transfer

import (
	"slices"
	"sync"
)

type Bank struct {
	mutexes  []sync.Mutex
	balances []int
}

func New(balances []int) *Bank {
	b := &Bank{balances: slices.Clone(balances)}
	b.mutexes = make([]sync.Mutex, len(balances))
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	x, y := from, to
	for {
		b.mutexes[x].Lock()
		if x == y || b.mutexes[y].TryLock() {
			break
		}
		b.mutexes[x].Unlock()
		x, y = y, x
	}
	defer b.mutexes[x].Unlock()
	if x != y {
		defer b.mutexes[y].Unlock()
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
	for i := range b.mutexes {
		b.mutexes[i].Lock()
		defer b.mutexes[i].Unlock()
	}
	return slices.Clone(b.balances)
}
