// Everybody takes the left fork and then the right.
//
// want: deadlock

package philosophers

import "sync"

type Table struct{ forks []sync.Mutex }

func New(n int) *Table { return &Table{forks: make([]sync.Mutex, n)} }

func (t *Table) PickUp(seat int) {
	first, second := &t.forks[seat], &t.forks[(seat+1)%len(t.forks)]
	first.Lock()
	second.Lock()
}

func (t *Table) PutDown(seat int) {
	t.forks[seat].Unlock()
	t.forks[(seat+1)%len(t.forks)].Unlock()
}
