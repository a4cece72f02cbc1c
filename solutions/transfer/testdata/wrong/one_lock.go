// One lock for the whole bank makes every transfer wait for a slow approval.
//
// want: needless-wait

package transfer

import (
	"slices"
	"sync"
)

type Bank struct {
	mutex    sync.Mutex
	balances []int
}

func New(balances []int) *Bank { return &Bank{balances: slices.Clone(balances)} }

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.balances[from] < amount {
		return false
	}
	approve()
	b.balances[from] -= amount
	b.balances[to] += amount
	return true
}

func (b *Bank) Balances() []int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return slices.Clone(b.balances)
}
