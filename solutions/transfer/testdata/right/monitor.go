// A monitor moves the money at once, and marks both accounts as busy until the transfer is approved.

package transfer

import (
	"slices"
	"sync"
)

type Bank struct {
	mutex    sync.Mutex
	freed    sync.Cond
	balances []int
	busy     []bool
}

func New(balances []int) *Bank {
	b := &Bank{balances: slices.Clone(balances), busy: make([]bool, len(balances))}
	b.freed.L = &b.mutex
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for b.busy[from] || b.busy[to] {
		b.freed.Wait()
	}
	if b.balances[from] < amount {
		return false
	}
	b.balances[from] -= amount
	b.balances[to] += amount
	b.busy[from], b.busy[to] = true, true
	b.mutex.Unlock()
	approve()
	b.mutex.Lock()
	b.busy[from], b.busy[to] = false, false
	b.freed.Broadcast()
	return true
}

func (b *Bank) Balances() []int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return slices.Clone(b.balances)
}
