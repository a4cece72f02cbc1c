// At most half of the philosophers reach for forks at once, which is two from four seats up.

package philosophers

import (
	"sync"

	"turnstile/harness/prim"
)

type Table struct {
	seats *prim.Semaphore
	forks []sync.Mutex
}

func New(n int) *Table { return &Table{prim.NewSemaphore(n / 2), make([]sync.Mutex, n)} }

func (t *Table) PickUp(seat int) {
	t.seats.Wait()
	t.forks[seat].Lock()
	t.forks[(seat+1)%len(t.forks)].Lock()
}

func (t *Table) PutDown(seat int) {
	t.forks[seat].Unlock()
	t.forks[(seat+1)%len(t.forks)].Unlock()
	t.seats.Signal()
}
