// The textbook's flags remember only one ingredient of each kind.
//
// want: needless-wait, deadlock

package smokers

import "turnstile/harness/prim"

const kinds = 3

type Table struct {
	paired [kinds]*prim.Semaphore
	mutex  *prim.Semaphore
	loose  [kinds]bool
}

func New() *Table {
	t := &Table{mutex: prim.NewSemaphore(1)}
	for has := range kinds {
		t.paired[has] = prim.NewSemaphore(0)
	}
	return t
}

func (t *Table) Put(ingredient int) {
	a, b := (ingredient+1)%kinds, (ingredient+2)%kinds
	t.mutex.Wait()
	switch {
	case t.loose[a]:
		t.loose[a] = false
		t.paired[b].Signal()
	case t.loose[b]:
		t.loose[b] = false
		t.paired[a].Signal()
	default:
		t.loose[ingredient] = true
	}
	t.mutex.Signal()
}

func (t *Table) Take(has int) {
	t.paired[has].Wait()
}
