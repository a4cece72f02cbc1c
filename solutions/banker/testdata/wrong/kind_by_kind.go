// Tests each kind of resource by itself, though the orders that it finds may differ.
//
// want: safety

package banker

import (
	"slices"
	"sync"
)

type Bank struct {
	mu          sync.Mutex
	c           *sync.Cond
	avail       []int
	alloc, need [][]int
}

func New(total []int, claims [][]int) *Bank {
	b := &Bank{avail: slices.Clone(total)}
	b.c = sync.NewCond(&b.mu)
	for _, c := range claims {
		b.need = append(b.need, slices.Clone(c))
		b.alloc = append(b.alloc, make([]int, len(total)))
	}
	return b
}

func (b *Bank) apply(id int, a []int, s int) {
	for r, x := range a {
		b.avail[r] -= s * x
		b.alloc[id][r] += s * x
		b.need[id][r] -= s * x
	}
}

func (b *Bank) safe() bool {
	for r, work := range b.avail {
		fin := make([]bool, len(b.need))
		for p := true; p; {
			p = false
			for i := range fin {
				if !fin[i] && b.need[i][r] <= work {
					work += b.alloc[i][r]
					fin[i], p = true, true
				}
			}
		}
		if slices.Contains(fin, false) {
			return false
		}
	}
	return true
}

func (b *Bank) Request(id int, a []int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for {
		b.apply(id, a, 1)
		if b.safe() {
			return
		}
		b.apply(id, a, -1)
		b.c.Wait()
	}
}

func (b *Bank) Release(id int, a []int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.apply(id, a, -1)
	b.c.Broadcast()
}
