// Waits for one fork and tries the other. If that is taken, it swaps their roles, and so may a
// neighbour, for ever.
//
// want: livelock

package philosophers

import "sync"

type Table struct{ forks []sync.Mutex }

func New(n int) *Table { return &Table{make([]sync.Mutex, n)} }

func (t *Table) PickUp(seat int) {
	a, b := &t.forks[seat], &t.forks[(seat+1)%len(t.forks)]
	for {
		a.Lock()
		if b.TryLock() {
			return
		}
		a.Unlock()
		a, b = b, a
	}
}

func (t *Table) PutDown(seat int) {
	t.forks[seat].Unlock()
	t.forks[(seat+1)%len(t.forks)].Unlock()
}
