// Package fairphilosophers shares forks among philosophers so that nobody starves.
package fairphilosophers

import "turnstile/harness/prim"

// Table is a round table with a fork between each two seats.
//
// Invariant: at most n-1 philosophers reach for forks, so waiting forms no cycle. Nobody gives back
// what it has before eating, and each semaphore goes to its longest sleeper, so nobody starves.
type Table struct {
	places *prim.Semaphore
	forks  []*prim.Semaphore
}

// New returns a table with n seats, n ≥ 2.
func New(n int) *Table {
	t := &Table{places: prim.NewSemaphore(n - 1), forks: make([]*prim.Semaphore, n)}
	for i := range t.forks {
		t.forks[i] = prim.NewSemaphore(1)
	}
	return t
}

// PickUp waits until the philosopher in seat may eat.
func (t *Table) PickUp(seat int) {
	t.places.Wait()
	t.forks[seat].Wait()
	t.forks[(seat+1)%len(t.forks)].Wait()
}

// PutDown says that the philosopher in seat has finished eating.
func (t *Table) PutDown(seat int) {
	t.forks[seat].Signal()
	t.forks[(seat+1)%len(t.forks)].Signal()
	t.places.Signal()
}
