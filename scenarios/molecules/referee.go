package molecules

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	whole  = scenario.Promise{Clause: "no bond starts before two hydrogens and an oxygen have come for it", Fault: fault.Safety}
	inTurn = scenario.Promise{Clause: "a molecule is finished before the next one starts", Fault: fault.Safety}
	prompt = scenario.Promise{Clause: "atoms wait only for missing partners", Fault: fault.NeedlessWait}
)

// vessel is the referee of a factory.
type vessel struct {
	client           *drive.Client
	bonds            *drive.Callback
	hydrogen, oxygen element
	bonded, returned scenario.Counter
	// Plain, so that a missing hand-over is a race. Molecules take turns with the two rows: each atom
	// writes its own place in one, and reads all of the other.
	written [2][3]bool
}

// element is hydrogen or oxygen.
type element struct {
	method             string
	call               func(bond func())
	firstPlace, places int              // which of the three places in a molecule are for its atoms
	called, begun      scenario.Counter // calls in all, and those whose bond has started
}

func (f Family) newVessel(c *drive.Client) *vessel {
	factory := f()
	v := &vessel{
		client:   c,
		bonds:    c.NewCallback("bond"),
		hydrogen: element{method: "Hydrogen", call: factory.Hydrogen, places: 2},
		oxygen:   element{method: "Oxygen", call: factory.Oxygen, firstPlace: 2, places: 1},
		written:  [2][3]bool{1: {true, true, true}},
	}
	c.OnSettle(v.settled)
	return v
}

func (v *vessel) atom(t *scenario.T, e *element) {
	v.client.Step(t, "calls %s", e.method)
	e.called.Add(1)
	bond := v.bonds.Lend()
	e.call(func() {
		bond.Start(t)
		v.takePlace(t, e)
		bond.Finish(t)
		v.bonded.Add(1)
	})
	bond.Reclaim(t)
	v.returned.Add(1)
}

// takePlace puts an atom whose bond starts into the first molecule that lacks its element.
func (v *vessel) takePlace(t *scenario.T, e *element) {
	earlier := e.begun.Add(1) - 1
	before := earlier / e.places // the number of molecules before this atom's
	switch {
	case v.possible() <= before:
		t.Breaks(whole, "A call of %s started to bond in molecule %d before two hydrogens and an oxygen had come for it.", e.method, before+1)
	case v.bonded.Load() < 3*before || v.written[(before+1)%2] != [3]bool{true, true, true}:
		t.Breaks(inTurn, "A call of %s started to bond in molecule %d before molecule %d was finished.", e.method, before+1, before)
	}
	v.written[before%2][e.firstPlace+earlier%e.places] = true
}

// possible returns the number of molecules for which atoms have called.
func (v *vessel) possible() int { return min(v.hydrogen.called.Load()/2, v.oxygen.called.Load()) }

func (v *vessel) settled(t *scenario.T) {
	if returned := v.returned.Load(); v.bonds.Running() == 0 && returned < 3*v.possible() {
		t.Breaks(prompt, "There were atoms for %s and no bond was running, but only %d of the calls had returned.",
			drive.Count(v.possible(), "molecule"), returned)
	}
}
