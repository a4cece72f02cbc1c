// Only the philosopher that has been hungry longest keeps its neighbours from starting.

package fairphilosophers

import (
	"slices"
	"sync"
)

type Table struct {
	mu      sync.Mutex
	changed sync.Cond
	eating  []bool
	line    []int
}

func New(n int) *Table {
	t := &Table{eating: make([]bool, n)}
	t.changed.L = &t.mu
	return t
}

func (t *Table) PickUp(seat int) {
	left, right := (seat+len(t.eating)-1)%len(t.eating), (seat+1)%len(t.eating)
	t.mu.Lock()
	defer t.mu.Unlock()
	t.line = append(t.line, seat)
	for t.eating[left] || t.eating[right] || t.line[0] == left || t.line[0] == right {
		t.changed.Wait()
	}
	t.line = slices.DeleteFunc(t.line, func(other int) bool { return other == seat })
	t.eating[seat] = true
	t.changed.Broadcast()
}

func (t *Table) PutDown(seat int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.eating[seat] = false
	t.changed.Broadcast()
}
