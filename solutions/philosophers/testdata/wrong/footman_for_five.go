// The footman always admits four, whatever the size of the table.
//
// want: deadlock

package philosophers

import "turnstile/harness/prim"

type Table struct {
	places *prim.Semaphore
	forks  []*prim.Semaphore
}

func New(n int) *Table {
	t := &Table{places: prim.NewSemaphore(4), forks: make([]*prim.Semaphore, n)}
	for i := range t.forks {
		t.forks[i] = prim.NewSemaphore(1)
	}
	return t
}

func (t *Table) PickUp(seat int) {
	t.places.Wait()
	t.forks[seat].Wait()
	t.forks[(seat+1)%len(t.forks)].Wait()
}

func (t *Table) PutDown(seat int) {
	t.forks[seat].Signal()
	t.forks[(seat+1)%len(t.forks)].Signal()
	t.places.Signal()
}
