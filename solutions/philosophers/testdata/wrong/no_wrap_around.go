// The first and the last seat do not share a fork.
//
// want: safety

package philosophers

import "sync"

type Table struct{ forks []sync.Mutex }

func New(n int) *Table { return &Table{forks: make([]sync.Mutex, n+1)} }

func (t *Table) PickUp(seat int) {
	first, second := &t.forks[seat], &t.forks[seat+1]
	first.Lock()
	second.Lock()
}

func (t *Table) PutDown(seat int) {
	t.forks[seat].Unlock()
	t.forks[seat+1].Unlock()
}
