// Each transfer waits for the last ones that named its accounts, and approves on a goroutine of its
// own.

package transfer

import (
	"slices"
	"sync"
)

type Bank struct {
	mutex    sync.Mutex
	balances []int
	last     []chan struct{}
}

func New(balances []int) *Bank {
	return &Bank{balances: slices.Clone(balances), last: make([]chan struct{}, len(balances))}
}

func (b *Bank) Transfer(from, to, amount int, approve func()) bool {
	b.mutex.Lock()
	if b.balances[from] < amount {
		b.mutex.Unlock()
		return false
	}
	b.balances[from] -= amount
	b.balances[to] += amount
	done := make(chan struct{})
	earlier := []chan struct{}{b.last[from], b.last[to]}
	b.last[from], b.last[to] = done, done
	b.mutex.Unlock()
	go func() {
		for _, c := range earlier {
			if c != nil {
				<-c
			}
		}
		approve()
		close(done)
	}()
	<-done
	return true
}

func (b *Bank) Balances() []int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return slices.Clone(b.balances)
}
