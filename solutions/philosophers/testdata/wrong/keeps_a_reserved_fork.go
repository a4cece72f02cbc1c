// One that had to wait marks its neighbours' far side as well, and the mark outlasts its meal.
//
// want: needless-wait

package philosophers

import "sync"

type Table struct {
	mu           sync.Mutex
	changed      sync.Cond
	eating, wary []bool
}

func New(n int) *Table {
	t := &Table{eating: make([]bool, n), wary: make([]bool, n)}
	t.changed.L = &t.mu
	return t
}

func (t *Table) PickUp(seat int) {
	n := len(t.eating)
	t.mu.Lock()
	defer t.mu.Unlock()
	for t.eating[(seat+1)%n] || t.eating[(seat+n-1)%n] || t.wary[seat] && t.eating[(seat+2)%n] {
		t.wary[seat] = true
		t.changed.Wait()
	}
	t.eating[seat] = true
}

func (t *Table) PutDown(seat int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.eating[seat] = false
	t.changed.Broadcast()
}
