package h2otest

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// vessel is a solution with the count of what its atoms have done.
type vessel struct {
	hydrogen, oxygen element
	bonded, returned scenario.Counter
	// Plain, so that a missing hand-over is a race. Molecules take turns: each oxygen writes
	// the one that the next molecule's hydrogens read.
	warm [2]bool
}

type element struct {
	method        string
	call          func(bond func())
	perMolecule   int
	called, begun scenario.Counter
}

func (f Family) newVessel() *vessel {
	factory := f()
	return &vessel{
		hydrogen: element{method: "Hydrogen", call: factory.Hydrogen, perMolecule: 2},
		oxygen:   element{method: "Oxygen", call: factory.Oxygen, perMolecule: 1},
	}
}

// pour starts atoms, whose names begin with prefix.
func (v *vessel) pour(t *scenario.T, prefix string, hydrogens, oxygens int) {
	drive.Crowd(t, prefix+"H", hydrogens, func(t *scenario.T) { v.atom(t, &v.hydrogen) })
	drive.Crowd(t, prefix+"O", oxygens, func(t *scenario.T) { v.atom(t, &v.oxygen) })
}

func (v *vessel) atom(t *scenario.T, e *element) {
	var bonds scenario.Counter
	t.Step("calls %s", e.method)
	e.called.Add(1)
	e.call(func() {
		v.bond(t, e)
		bonds.Add(1)
	})
	if bonds.Load() != 1 {
		t.Failf("%s returned from %s with %s made, not one.", t.Name(), e.method, drive.Count(bonds.Load(), "bond"))
	}
	v.returned.Add(1)
}

func (v *vessel) bond(t *scenario.T, e *element) {
	molecule := (e.begun.Add(1)-1)/e.perMolecule + 1
	t.Note("starts to bond in molecule %d", molecule)
	if v.hydrogen.called.Load() < 2*molecule || v.oxygen.called.Load() < molecule {
		t.Failf("%s started molecule %d before two hydrogens and an oxygen had come for it.", t.Name(), molecule)
	}
	if v.bonded.Load() < 3*(molecule-1) {
		t.Failf("%s started molecule %d before molecule %d was finished.", t.Name(), molecule, molecule-1)
	}
	t.Step("finishes its bond")
	if e == &v.oxygen {
		v.warm[molecule%2] = true
	} else if molecule > 1 && !v.warm[(molecule-1)%2] {
		t.Failf("%s did not see what the molecule before had written.", t.Name())
	}
	v.bonded.Add(1)
}
