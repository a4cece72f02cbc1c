// Package molecules holds the scenarios of the exercise h2o: building water from atoms.
package molecules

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

// Atoms sets up a factory, and goroutines that bring the atoms of so many molecules. There must be
// at least two for hydrogen and one for oxygen.
func (f Family) Atoms(hydrogens, oxygens, molecules int) drive.Setup {
	return drive.Setup{
		Size: scenario.Sprintf("%d + %d goroutines, %s", hydrogens, oxygens, drive.Count(molecules, "molecule")),
		Start: func(t *scenario.T, c *drive.Client) {
			v := f.newVessel(c)
			c.Share(t, "H", hydrogens, 2*molecules, func(t *scenario.T) { v.atom(t, &v.hydrogen) })
			c.Share(t, "O", oxygens, molecules, func(t *scenario.T) { v.atom(t, &v.oxygen) })
		},
	}
}

// Leftover starts atoms that do not come out even, and adds the missing ones when all have settled.
func (f Family) Leftover(hydrogens, oxygens int) scenario.Check {
	size := drive.Count(hydrogens, "hydrogen") + ", " + drive.Count(oxygens, "oxygen")
	return drive.Script(prompt.Clause, size, func(t *scenario.T, c *drive.Client) {
		v := f.newVessel(c)
		pour := func(prefix string, hydrogens, oxygens int) {
			c.Crowd(t, prefix+"H", hydrogens, func(t *scenario.T) { v.atom(t, &v.hydrogen) })
			c.Crowd(t, prefix+"O", oxygens, func(t *scenario.T) { v.atom(t, &v.oxygen) })
		}
		pour("", hydrogens, oxygens)
		c.Settle(t)
		molecules := max((hydrogens+1)/2, oxygens)
		pour("late ", 2*molecules-hydrogens, molecules-oxygens)
	})
}
