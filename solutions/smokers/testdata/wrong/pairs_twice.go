// A loose ingredient stays loose after it has been paired.
//
// want: safety

package smokers

import "turnstile/harness/prim"

const kinds = 3

type Table struct {
	paired [kinds]*prim.Semaphore
	mutex  *prim.Semaphore
	loose  [kinds]int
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
	case t.loose[a] > 0:
		t.loose[a]--
		t.paired[b].Signal()
	case t.loose[b] > 0:
		t.paired[a].Signal()
	default:
		t.loose[ingredient]++
	}
	t.mutex.Signal()
}

func (t *Table) Take(has int) {
	t.paired[has].Wait()
}
