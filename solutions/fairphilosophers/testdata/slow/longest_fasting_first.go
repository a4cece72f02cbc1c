// A philosopher yields to a hungry neighbour whose last meal was before its own.

package fairphilosophers

import "sync"

type Table struct {
	mu             sync.Mutex
	changed        sync.Cond
	hungry, eating []bool
	last           []int
	clock          int
}

func New(n int) *Table {
	t := &Table{hungry: make([]bool, n), eating: make([]bool, n), last: make([]int, n), clock: n}
	for seat := range n {
		t.last[seat] = seat
	}
	t.changed.L = &t.mu
	return t
}

func (t *Table) blocks(other, seat int) bool {
	return t.eating[other] || t.hungry[other] && t.last[other] < t.last[seat]
}

func (t *Table) PickUp(seat int) {
	n := len(t.eating)
	t.mu.Lock()
	defer t.mu.Unlock()
	t.hungry[seat] = true
	for t.blocks((seat+1)%n, seat) || t.blocks((seat+n-1)%n, seat) {
		t.changed.Wait()
	}
	t.hungry[seat], t.eating[seat] = false, true
}

func (t *Table) PutDown(seat int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.eating[seat], t.last[seat] = false, t.clock
	t.clock++
	t.changed.Broadcast()
}
