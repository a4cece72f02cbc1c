// Busy accounts are bits of one word, so those from 64 up are never marked.
//
// want: safety
// needs: 65 accounts

package transfer

import (
	"slices"
	"sync"
)

type Bank struct {
	mutex    sync.Mutex
	freed    sync.Cond
	balances []int
	busy     uint64
}

func New(balances []int) *Bank {
	b := &Bank{balances: slices.Clone(balances)}
	b.freed.L = &b.mutex
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for b.busy&(1<<from|1<<to) != 0 {
		b.freed.Wait()
	}
	if b.balances[from] < amount {
		return false
	}
	b.balances[from] -= amount
	b.balances[to] += amount
	b.busy |= 1<<from | 1<<to
	b.mutex.Unlock()
	approve()
	b.mutex.Lock()
	b.busy &^= 1<<from | 1<<to
	b.freed.Broadcast()
	return true
}

func (b *Bank) Balances() []int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return slices.Clone(b.balances)
}
