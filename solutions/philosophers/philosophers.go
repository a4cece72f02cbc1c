// Package philosophers shares forks among philosophers without a deadlock.
package philosophers

import "turnstile/harness/prim"

// Table is a round table with a fork between each two seats.
//
// Invariant: whoever waits for a fork holds none with a higher number, so waiting forms no cycle.
type Table struct {
	forks []*prim.Semaphore
}

// New returns a table with n seats, n ≥ 2.
func New(n int) *Table {
	t := &Table{forks: make([]*prim.Semaphore, n)}
	for i := range t.forks {
		t.forks[i] = prim.NewSemaphore(1)
	}
	return t
}

// PickUp waits until the philosopher in seat may eat.
func (t *Table) PickUp(seat int) {
	left, right := seat, (seat+1)%len(t.forks)
	t.forks[min(left, right)].Wait()
	t.forks[max(left, right)].Wait()
}

// PutDown says that the philosopher in seat has finished eating.
func (t *Table) PutDown(seat int) {
	t.forks[seat].Signal()
	t.forks[(seat+1)%len(t.forks)].Signal()
}
