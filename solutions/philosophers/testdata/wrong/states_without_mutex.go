// The state array, with nothing to guard it.
//
// want: race, safety

package philosophers

import "turnstile/harness/prim"

type state int

const (
	thinking state = iota
	hungry
	eating
)

type Table struct {
	states []state
	mayEat []*prim.Semaphore
}

func New(n int) *Table {
	t := &Table{states: make([]state, n)}
	for range n {
		t.mayEat = append(t.mayEat, prim.NewSemaphore(0))
	}
	return t
}

func (t *Table) PickUp(seat int) {
	t.states[seat] = hungry
	t.serve(seat)
	t.mayEat[seat].Wait()
}

func (t *Table) PutDown(seat int) {
	t.states[seat] = thinking
	t.serve(t.left(seat))
	t.serve(t.right(seat))
}

func (t *Table) serve(seat int) {
	if t.states[seat] == hungry && t.states[t.left(seat)] != eating && t.states[t.right(seat)] != eating {
		t.states[seat] = eating
		t.mayEat[seat].Signal()
	}
}

func (t *Table) left(seat int) int { return (seat + len(t.states) - 1) % len(t.states) }

func (t *Table) right(seat int) int { return (seat + 1) % len(t.states) }
