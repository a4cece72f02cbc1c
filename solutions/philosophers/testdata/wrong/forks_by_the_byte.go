// A fork's number is kept in a byte.
//
// want: needless-wait
// needs: n above 256

package philosophers

import "sync"

type Table struct{ forks []sync.Mutex }

func New(n int) *Table { return &Table{make([]sync.Mutex, n)} }

func (t *Table) pair(seat int) (uint8, uint8) {
	a, b := uint8(seat), uint8((seat+1)%len(t.forks))
	return min(a, b), max(a, b)
}

func (t *Table) PickUp(seat int) {
	a, b := t.pair(seat)
	t.forks[a].Lock()
	if a != b {
		t.forks[b].Lock()
	}
}

func (t *Table) PutDown(seat int) {
	a, b := t.pair(seat)
	t.forks[a].Unlock()
	if a != b {
		t.forks[b].Unlock()
	}
}
