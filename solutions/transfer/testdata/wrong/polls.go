// A transfer whose accounts are busy lets go, yields and looks again.
//
// want: busy-wait

package transfer

import (
	"runtime"
	"slices"
	"sync"
)

type Bank struct {
	mutex    sync.Mutex
	balances []int
	busy     []bool
}

func New(balances []int) *Bank {
	b := &Bank{balances: slices.Clone(balances), busy: make([]bool, len(balances))}
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for b.busy[from] || b.busy[to] {
		b.mutex.Unlock()
		runtime.Gosched()
		b.mutex.Lock()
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
	return true
}

func (b *Bank) Balances() []int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return slices.Clone(b.balances)
}
