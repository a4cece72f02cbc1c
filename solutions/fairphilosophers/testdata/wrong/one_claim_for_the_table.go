// One hungry philosopher at a time may claim its forks, and whoever comes first when that claim is free gets it.
//
// want: starvation

package fairphilosophers

import "sync"

type Table struct {
	mu      sync.Mutex
	changed sync.Cond
	eating  []bool
	claim   int
}

func New(n int) *Table {
	t := &Table{eating: make([]bool, n), claim: -1}
	t.changed.L = &t.mu
	return t
}

func (t *Table) PickUp(seat int) {
	left, right := (seat+len(t.eating)-1)%len(t.eating), (seat+1)%len(t.eating)
	t.mu.Lock()
	defer t.mu.Unlock()
	for t.eating[left] || t.eating[right] || t.claim == left || t.claim == right {
		if t.claim < 0 {
			t.claim = seat
		}
		t.changed.Wait()
	}
	if t.claim == seat {
		t.claim = -1
	}
	t.eating[seat] = true
	t.changed.Broadcast()
}

func (t *Table) PutDown(seat int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.eating[seat] = false
	t.changed.Broadcast()
}
