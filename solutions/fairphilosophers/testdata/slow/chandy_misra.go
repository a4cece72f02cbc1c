// Clean and dirty forks, after Chandy and Misra: one that has eaten gives way to its neighbours.

package fairphilosophers

import "sync"

type Table struct {
	mu             sync.Mutex
	changed        sync.Cond
	hungry, eating []bool
	first          []int
}

func New(n int) *Table {
	t := &Table{hungry: make([]bool, n), eating: make([]bool, n), first: make([]int, n)}
	t.changed.L = &t.mu
	for fork := range n - 1 {
		t.first[fork] = fork
	}
	return t
}

func (t *Table) left(seat int) int { return (seat + len(t.first) - 1) % len(t.first) }

func (t *Table) right(seat int) int { return (seat + 1) % len(t.first) }

func (t *Table) yields(other, fork int) bool {
	return t.eating[other] || t.hungry[other] && t.first[fork] == other
}

func (t *Table) PickUp(seat int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.hungry[seat] = true
	for t.yields(t.left(seat), t.left(seat)) || t.yields(t.right(seat), seat) {
		t.changed.Wait()
	}
	t.hungry[seat], t.eating[seat] = false, true
}

func (t *Table) PutDown(seat int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.eating[seat] = false
	t.first[t.left(seat)], t.first[seat] = t.left(seat), t.right(seat)
	t.changed.Broadcast()
}
