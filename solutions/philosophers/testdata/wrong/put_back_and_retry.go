// Puts the first fork back if the second is taken, and tries again.
//
// want: livelock, busy-wait

package philosophers

import (
	"sync"
	"time"
)

type Table struct{ forks []sync.Mutex }

func New(n int) *Table { return &Table{forks: make([]sync.Mutex, n)} }

func (t *Table) PickUp(seat int) {
	first, second := &t.forks[seat], &t.forks[(seat+1)%len(t.forks)]
	for {
		first.Lock()
		if second.TryLock() {
			return
		}
		first.Unlock()
		time.Sleep(time.Millisecond)
	}
}

func (t *Table) PutDown(seat int) {
	t.forks[seat].Unlock()
	t.forks[(seat+1)%len(t.forks)].Unlock()
}
