// A philosopher yields to an older ticket on its left only, so its right neighbour can be passed for ever.
//
// want: starvation

package fairphilosophers

import "sync"

type Table struct {
	mu      sync.Mutex
	changed sync.Cond
	eating  []bool
	ticket  []int
	next    int
}

func New(n int) *Table {
	t := &Table{eating: make([]bool, n), ticket: make([]int, n)}
	t.changed.L = &t.mu
	return t
}

func (t *Table) PickUp(seat int) {
	n := len(t.eating)
	left, right := (seat+n-1)%n, (seat+1)%n
	t.mu.Lock()
	defer t.mu.Unlock()
	t.next++
	t.ticket[seat] = t.next
	for t.eating[left] || t.eating[right] || t.ticket[left] != 0 && t.ticket[left] < t.ticket[seat] {
		t.changed.Wait()
	}
	t.ticket[seat], t.eating[seat] = 0, true
}

func (t *Table) PutDown(seat int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.eating[seat] = false
	t.changed.Broadcast()
}
