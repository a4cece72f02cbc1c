// Package tables holds the scenarios of the dining philosophers, plain and fair.
package tables

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Table is what the scenarios need of a solution.
type Table interface {
	PickUp(seat int)
	PutDown(seat int)
}

// Family makes a table with n seats. Its methods make checks of such tables.
type Family func(n int) Table

// Of returns the family of a solution's constructor.
func Of[T Table](construct func(n int) T) Family {
	return func(n int) Table { return construct(n) }
}

// table is a solution with a record of who is eating.
type table struct {
	solution Table
	prefix   string
	eating   []scenario.Counter
	forks    []bool // plain, so that a missing hand-over is a race
}

func (f Family) newTable(prefix string, n int) *table {
	return &table{solution: f(n), prefix: prefix, eating: make([]scenario.Counter, n), forks: make([]bool, n)}
}

func (tb *table) left(seat int) int  { return (seat + len(tb.eating) - 1) % len(tb.eating) }
func (tb *table) right(seat int) int { return (seat + 1) % len(tb.eating) }

func (tb *table) adjacent(a, b int) bool { return tb.left(a) == b || tb.right(a) == b }

func (tb *table) part(seat int) drive.Part {
	return drive.Part{Name: drive.Name(tb.prefix, seat), Role: philosopher{tb, seat}}
}

func (tb *table) everybody() []drive.Part {
	parts := make([]drive.Part, len(tb.eating))
	for seat := range parts {
		parts[seat] = tb.part(seat)
	}
	return parts
}

func (tb *table) others(seat int) []drive.Part {
	parts := tb.everybody()
	return append(parts[:seat], parts[seat+1:]...)
}

func (tb *table) neighbours(seat int) []drive.Part {
	if tb.left(seat) == tb.right(seat) {
		return tb.others(seat)
	}
	return []drive.Part{tb.part(tb.left(seat)), tb.part(tb.right(seat))}
}

type philosopher struct {
	*table
	seat int
}

func (p philosopher) Enter(t *scenario.T) {
	t.Step("calls PickUp(%d)", p.seat)
	p.solution.PickUp(p.seat)
	t.Note("is eating")
	p.eating[p.seat].Store(1)
	p.expectNotEating(t, p.left(p.seat))
	p.expectNotEating(t, p.right(p.seat))
}

func (p philosopher) expectNotEating(t *scenario.T, neighbour int) {
	if p.eating[neighbour].Load() > 0 {
		t.Failf("%s started to eat while its neighbour %s%d was eating.", t.Name(), p.prefix, neighbour)
	}
}

func (p philosopher) Leave(t *scenario.T) {
	t.Step("calls PutDown(%d)", p.seat)
	p.forks[p.seat], p.forks[p.right(p.seat)] = false, false
	p.eating[p.seat].Store(0)
	p.solution.PutDown(p.seat)
}

func size(n int) string { return drive.Count(n, "philosopher") }
