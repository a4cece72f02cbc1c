// Wakes one philosopher, who may still be unable to eat. That wastes time but breaks no promise: the
// last to leave the table always wakes somebody who can.

package philosophers

import "sync"

type Table struct {
	changed *sync.Cond
	eating  []bool
}

func New(n int) *Table { return &Table{sync.NewCond(new(sync.Mutex)), make([]bool, n)} }

func (t *Table) PickUp(seat int) {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	n := len(t.eating)
	for t.eating[(seat+n-1)%n] || t.eating[(seat+1)%n] {
		t.changed.Wait()
	}
	t.eating[seat] = true
}

func (t *Table) PutDown(seat int) {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	t.eating[seat] = false
	t.changed.Signal()
}
