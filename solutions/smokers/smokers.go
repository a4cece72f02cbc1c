// Package smokers deals out ingredients to three smokers, each of whom needs two kinds.
package smokers

import "turnstile/harness/prim"

const kinds = 3

// Table holds the ingredients that no smoker has used yet.
//
// Invariant: the loose ingredients are all of one kind, so no smoker could use them. Every other
// ingredient is half of a pair, which is a permit in the semaphore of the smoker who needs it.
type Table struct {
	paired [kinds]*prim.Semaphore // by what the smoker has
	mutex  *prim.Semaphore        // guards loose
	loose  [kinds]int
}

// New returns an empty table.
func New() *Table {
	t := &Table{mutex: prim.NewSemaphore(1)}
	for has := range kinds {
		t.paired[has] = prim.NewSemaphore(0)
	}
	return t
}

// Put adds one ingredient of the given kind, 0 to 2. It never waits for a smoker.
func (t *Table) Put(ingredient int) {
	a, b := (ingredient+1)%kinds, (ingredient+2)%kinds
	t.mutex.Wait()
	switch {
	case t.loose[a] > 0:
		t.loose[a]--
		t.paired[b].Signal()
	case t.loose[b] > 0:
		t.loose[b]--
		t.paired[a].Signal()
	default:
		t.loose[ingredient]++
	}
	t.mutex.Signal()
}

// Take waits for one of each of the two ingredients other than has, and uses them up.
func (t *Table) Take(has int) {
	t.paired[has].Wait()
}
