// Package h2otest holds the scenarios of the exercise h2o.
package h2otest

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Factory is what the scenarios need of a solution.
type Factory interface {
	Hydrogen(bond func())
	Oxygen(bond func())
}

// Family makes a factory. Its methods make checks of such factories.
type Family func() Factory

// Of returns the family of a solution's constructor.
func Of[F Factory](construct func() F) Family {
	return func() Factory { return construct() }
}

// Build lets the atoms of some molecules arrive in any order.
func (f Family) Build(molecules int) scenario.Check {
	return scenario.Check{
		Promise: "atoms bond in whole molecules, one molecule at a time",
		Size:    drive.Count(molecules, "molecule"),
		Run: func(t *scenario.T) {
			f.newVessel().pour(t, "", 2*molecules, molecules)
			t.Join()
		},
	}
}

// Leftover starts atoms that do not come out even, and adds the missing ones when all have settled.
func (f Family) Leftover(hydrogens, oxygens int) scenario.Check {
	return scenario.Check{
		Promise: "atoms wait only for missing partners, and wait asleep",
		Size:    drive.Count(hydrogens, "hydrogen") + ", " + drive.Count(oxygens, "oxygen"),
		Run: func(t *scenario.T) {
			v := f.newVessel()
			v.pour(t, "", hydrogens, oxygens)
			t.Settle()
			if possible := min(hydrogens/2, oxygens); v.returned.Load() < 3*possible {
				t.KeptWaitingf("There are atoms for %s, but only %d of the calls have returned.", drive.Count(possible, "molecule"), v.returned.Load())
			}
			molecules := max((hydrogens+1)/2, oxygens)
			v.pour(t, "late ", 2*molecules-hydrogens, molecules-oxygens)
			t.Join()
		},
	}
}

// Independent puts two hydrogens into one factory and an oxygen into another.
func (f Family) Independent() scenario.Check {
	return scenario.Check{
		Promise: "two factories do not affect each other",
		Run: func(t *scenario.T) {
			a, b := f.newVessel(), f.newVessel()
			a.pour(t, "A.", 2, 0)
			b.pour(t, "B.", 0, 1)
			t.Settle()
			a.pour(t, "A.", 0, 1)
			t.Settle()
			b.pour(t, "B.", 2, 0)
			t.Join()
		},
	}
}
