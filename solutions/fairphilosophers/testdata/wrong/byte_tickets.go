// Tickets wrap at 256, and a philosopher that holds a high one is then passed until they come round.
//
// want: starvation
// needs: 256 meals

package fairphilosophers

import "sync"

type Table struct {
	mu             sync.Mutex
	changed        sync.Cond
	hungry, eating []bool
	ticket         []uint8
	next           uint8
}

func New(n int) *Table {
	t := &Table{hungry: make([]bool, n), eating: make([]bool, n), ticket: make([]uint8, n)}
	t.changed.L = &t.mu
	return t
}

func (t *Table) blocks(other, seat int) bool {
	return t.eating[other] || t.hungry[other] && (t.ticket[other] < t.ticket[seat] || t.ticket[other] == t.ticket[seat] && other < seat)
}

func (t *Table) PickUp(seat int) {
	n := len(t.eating)
	t.mu.Lock()
	defer t.mu.Unlock()
	t.next++
	t.hungry[seat], t.ticket[seat] = true, t.next
	for t.blocks((seat+1)%n, seat) || t.blocks((seat+n-1)%n, seat) {
		t.changed.Wait()
	}
	t.hungry[seat], t.eating[seat] = false, true
}

func (t *Table) PutDown(seat int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.eating[seat] = false
	t.changed.Broadcast()
}
