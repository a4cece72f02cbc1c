// The approval is moved out of the one lock, and nothing keeps two on one account apart.
//
// want: safety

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
	if b.balances[from] < amount {
		b.mutex.Unlock()
		return false
	}
	b.balances[from] -= amount
	b.balances[to] += amount
	b.mutex.Unlock()
	approve()
	return true
}

func (b *Bank) Balances() []int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return slices.Clone(b.balances)
}
