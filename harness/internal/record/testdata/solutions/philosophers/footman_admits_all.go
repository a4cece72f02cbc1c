// The footman lets everybody in.

package philosophers

import (
	"sync"
	"turnstile/harness/prim"
)

type Table struct {
	forks   []sync.Mutex
	footman *prim.Semaphore
}

func New(n int) *Table {
	return &Table{make([]sync.Mutex, n), prim.NewSemaphore(n)}
}
func (t *Table) PickUp(seat int) {
	t.footman.Wait()
	t.forks[seat].Lock()
	t.forks[(seat+1)%len(t.forks)].Lock()
}
func (t *Table) PutDown(seat int) {
	t.forks[seat].Unlock()
	t.forks[(seat+1)%len(t.forks)].Unlock()
	t.footman.Signal()
}

// want: footman was made with room for \d at line 16
