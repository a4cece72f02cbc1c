package tables

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	exclusion = scenario.Promise{Clause: "neighbours never eat together", Fault: fault.Safety}
	apart     = scenario.Promise{Clause: "a philosopher who is no neighbour of the eater starts too", Fault: fault.NeedlessWait}
)

// table is the referee of a solution.
type table struct {
	client         *drive.Client
	solution       Table
	eating         []scenario.Counter
	eaters, hungry scenario.Counter
	// due is 1 + the seat of a philosopher who must start to eat by the next settle, or 0. That is one who
	// called while only a non-neighbour ate and nobody was hungry. Any later call of PickUp may take its
	// forks, and so ends the promise.
	due   scenario.Counter
	forks []bool // plain, so that a missing hand-over is a race
}

func (f Family) newTable(c *drive.Client, n int) *table {
	tb := &table{client: c, solution: f(n), eating: make([]scenario.Counter, n), forks: make([]bool, n)}
	c.OnSettle(tb.settled)
	return tb
}

type philosopher struct {
	*table
	seat int
}

func (p philosopher) Enter(t *scenario.T) {
	p.client.Step(t, "calls PickUp(%d)", p.seat)
	p.due.Store(0)
	if p.hungry.Add(1) == 1 && p.eaters.Load() == 1 && p.eatingNeighbour() < 0 {
		p.due.Store(1 + p.seat)
	}
	p.solution.PickUp(p.seat)
	p.hungry.Add(-1)
	p.due.Store(0)
	t.Note("is eating")
	p.eaters.Add(1)
	p.eating[p.seat].Store(1)
	if neighbour := p.eatingNeighbour(); neighbour >= 0 {
		t.Breaks(exclusion, "%s started to eat while its neighbour %s was eating.", t.Name(), p.name(neighbour))
	}
}

func (p philosopher) Leave(t *scenario.T) {
	p.client.Step(t, "calls PutDown(%d)", p.seat)
	p.forks[p.seat], p.forks[p.right(p.seat)] = false, false
	p.eating[p.seat].Store(0)
	p.eaters.Add(-1)
	p.solution.PutDown(p.seat)
}

// eatingNeighbour returns the seat of one, or -1.
func (p philosopher) eatingNeighbour() int {
	if left := p.left(p.seat); p.eating[left].Load() > 0 {
		return left
	}
	if right := p.right(p.seat); p.eating[right].Load() > 0 {
		return right
	}
	return -1
}

func (tb *table) settled(t *scenario.T) {
	switch hungry, due := tb.hungry.Load(), tb.due.Load(); {
	case hungry > 0 && tb.eaters.Load() == 0:
		tb.client.Stuck(t, "PickUp kept %s waiting, although nobody at that table was eating.", describe(hungry))
	case due > 0:
		t.Breaks(apart, "%s was left waiting, although the only one eating was not its neighbour, and nobody else was hungry.", tb.name(due-1))
	}
}

func (tb *table) left(seat int) int  { return (seat + len(tb.eating) - 1) % len(tb.eating) }
func (tb *table) right(seat int) int { return (seat + 1) % len(tb.eating) }

func (tb *table) name(seat int) string { return tb.client.Name(drive.Name("P", seat)) }

func (tb *table) part(seat int) drive.Part {
	return drive.Part{Name: drive.Name("P", seat), Role: philosopher{tb, seat}}
}

func (tb *table) everybody() []drive.Part {
	parts := make([]drive.Part, len(tb.eating))
	for seat := range parts {
		parts[seat] = tb.part(seat)
	}
	return parts
}

func (tb *table) others(seat int) []drive.Part {
	_, others := drive.SingleOut(tb.everybody(), seat)
	return others
}

func (tb *table) neighbours(seat int) []drive.Part {
	if tb.left(seat) == tb.right(seat) {
		return tb.others(seat)
	}
	return []drive.Part{tb.part(tb.left(seat)), tb.part(tb.right(seat))}
}
