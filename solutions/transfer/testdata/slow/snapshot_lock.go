// Transfers share a readers-writers lock, which Balances takes alone.

package transfer

import (
	"slices"
	"sync"
)

type account struct {
	sync.Mutex
	balance int
}

type Bank struct {
	world    sync.RWMutex
	accounts []account
}

func New(balances []int) *Bank {
	b := &Bank{accounts: make([]account, len(balances))}
	for i, balance := range balances {
		b.accounts[i].balance = balance
	}
	return b
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	b.world.RLock()
	defer b.world.RUnlock()
	for _, i := range slices.Compact([]int{min(from, to), max(from, to)}) {
		b.accounts[i].Lock()
		defer b.accounts[i].Unlock()
	}
	if b.accounts[from].balance < amount {
		return false
	}
	b.accounts[from].balance -= amount
	approve()
	b.accounts[to].balance += amount
	return true
}

func (b *Bank) Balances() (balances []int) {
	b.world.Lock()
	defer b.world.Unlock()
	for i := range b.accounts {
		balances = append(balances, b.accounts[i].balance)
	}
	return balances
}
