// Package tables holds the scenarios of the dining philosophers: the exercises philosophers and
// fairphilosophers. Read referee.go first.
package tables

import "turnstile/scenarios/drive"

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

func describe(n int) string { return drive.Count(n, "philosopher") }
