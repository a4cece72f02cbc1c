// Lends to one client at a time.
//
// want: needless-wait

package banker

import (
	"slices"
	"sync"
)

type Bank struct {
	mutex        sync.Mutex
	released     *sync.Cond
	free         []int
	claims, held [][]int
}

func New(total []int, claims [][]int) *Bank {
	b := &Bank{free: append([]int(nil), total...), claims: claims}
	b.released = sync.NewCond(&b.mutex)
	for range claims {
		b.held = append(b.held, make([]int, len(total)))
	}
	return b
}

func (b *Bank) Request(id int, amounts []int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for {
		move(amounts, b.free, b.held[id])
		if b.safe() {
			return
		}
		move(amounts, b.held[id], b.free)
		b.released.Wait()
	}
}

func (b *Bank) Release(id int, amounts []int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	move(amounts, b.held[id], b.free)
	b.released.Broadcast()
}

func (b *Bank) safe() bool {
	debtors := 0
	for _, held := range b.held {
		if slices.Max(held) > 0 {
			debtors++
		}
	}
	return debtors <= 1
}

func move(amounts, from, to []int) {
	for kind, amount := range amounts {
		from[kind] -= amount
		to[kind] += amount
	}
}
