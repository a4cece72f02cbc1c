package pairs

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Rendezvous is what the scenarios need of a solution to the rendezvous.
type Rendezvous interface {
	ArriveA()
	ArriveB()
}

// Meetings makes rendezvous. Its methods make checks of them.
type Meetings func() Rendezvous

// OfRendezvous returns the family of a solution's constructor.
func OfRendezvous[R Rendezvous](construct func() R) Meetings {
	return func() Rendezvous { return construct() }
}

// Meet lets A and B arrive in any order.
func (f Meetings) Meet() scenario.Check {
	return scenario.Check{
		Promise: "each returns after the other has arrived, and sees what it wrote",
		Size:    "2 goroutines",
		Run: func(t *scenario.T) {
			f.start(t, "A", "B")
			t.Join()
		},
	}
}

// AFirst checks that A sleeps while B takes its time.
func (f Meetings) AFirst() scenario.Check {
	return f.early("A", "B", (*meeting).arriveA, (*meeting).arriveB)
}

// BFirst checks that B sleeps while A takes its time.
func (f Meetings) BFirst() scenario.Check {
	return f.early("B", "A", (*meeting).arriveB, (*meeting).arriveA)
}

func (f Meetings) early(first, second string, early, late func(*meeting, *scenario.T)) scenario.Check {
	return scenario.Check{
		Promise: "the first to arrive sleeps until the other does",
		Size:    first + " first",
		Run: func(t *scenario.T) {
			m := &meeting{solution: f()}
			t.Go(first, func(t *scenario.T) { early(m, t) })
			t.Settle()
			t.Go(second, func(t *scenario.T) { late(m, t) })
			t.Join()
		},
	}
}

// Independent holds n meetings at once.
func (f Meetings) Independent(n int) scenario.Check {
	return scenario.Check{
		Promise: "meetings do not affect each other",
		Size:    drive.Count(n, "pair"),
		Run: func(t *scenario.T) {
			for i := range n {
				f.start(t, drive.Name("A", i+1), drive.Name("B", i+1))
			}
			t.Join()
		},
	}
}

func (f Meetings) start(t *scenario.T, a, b string) {
	m := &meeting{solution: f()}
	t.Go(a, m.arriveA)
	t.Go(b, m.arriveB)
}

type meeting struct {
	solution Rendezvous
	a, b     side
}

func (m *meeting) arriveA(t *scenario.T) {
	m.a.arrive(t, "ArriveA")
	m.solution.ArriveA()
	m.b.expect(t, "ArriveA", "ArriveB")
}

func (m *meeting) arriveB(t *scenario.T) {
	m.b.arrive(t, "ArriveB")
	m.solution.ArriveB()
	m.a.expect(t, "ArriveB", "ArriveA")
}
