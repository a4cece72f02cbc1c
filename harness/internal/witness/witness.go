// Package witness checks the evidence for a failure, so that a bug in the search costs no marks.
//
// It knows nothing of graphs, components or adversaries, and does without the symmetry reduction. It
// runs one schedule from the start, and sees for itself that the last step is at fault, that the last
// state is stuck, or that a fair cycle really closes.
//
// Read witness.go first. Cycles are checked in cycle.go, and trend.go decides whether counters can end one.
package witness

import (
	"errors"
	"fmt"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// Witness is the evidence for a fault.
type Witness struct {
	Fault fault.Kind
	// Schedule leads from the start to the fault, or to the cycle.
	Schedule []vm.Move
	// Laps go round the cycle. Like goroutines may swap roles in a lap, so there are enough laps for each
	// to be back in its own role, twice over.
	Laps [][]vm.Move
	// Drifts says that no state recurs: the laps repeat but for counters.
	Drifts bool
	// OutOfSteps says that the search gave up on a run that got nowhere. All that can be checked then is
	// that the schedule can be run.
	OutOfSteps bool
	// MaySpin lets a Settle be passed while others can still move.
	MaySpin bool
	// Program says that a program or a test is checked, and not a scenario. A loop of a program's may
	// rightly go on until chance ends it.
	Program bool
}

// ErrDiverged says that a schedule does not fit the program.
var ErrDiverged = errors.New("the schedule does not fit the program")

// Check returns an error unless w shows its fault in the program that image and config describe.
func Check(image *vm.Image, config vm.Config, w Witness) error {
	config.Without |= vm.Symmetry
	m := vm.New(image, config)
	if halt := m.Start(); halt != nil {
		return w.haltedBy(halt, len(w.Schedule))
	}
	return CheckFrom(m, w)
}

// CheckFrom is Check for a schedule that begins in the present state of m, a machine without symmetry.
func CheckFrom(m *vm.Machine, w Witness) error {
	for i, move := range w.Schedule {
		if !w.allows(m, move) {
			return ErrDiverged
		}
		if halt := m.Step(move); halt != nil {
			return w.haltedBy(halt, len(w.Schedule)-1-i)
		}
	}
	switch {
	case w.OutOfSteps:
		return nil
	case len(w.Laps) > 0:
		return w.checkCycle(m)
	}
	return w.checkStuck(m)
}

// allows reports whether a move can be made. The machine always lets a Settle be passed, so this adds that
// nobody else may be able to move then, unless spinning is allowed.
func (w Witness) allows(m *vm.Machine, move vm.Move) bool {
	if !m.Allows(move) {
		return false
	}
	return w.MaySpin || !m.Goroutine(move.Goroutine).Settling() || !slices.ContainsFunc(m.Goroutines(), m.Runnable)
}

// haltedBy accepts a halt if it is the fault that is claimed, and comes with the last move.
func (w Witness) haltedBy(halt *vm.Halt, movesLeft int) error {
	if halt.Fault != w.Fault || movesLeft > 0 || len(w.Laps) > 0 {
		return fmt.Errorf("%w: it ends with %q", ErrDiverged, halt.Message)
	}
	return nil
}

// checkStuck accepts a state in which nobody can move, or in which some never will.
func (w Witness) checkStuck(m *vm.Machine) error {
	all := m.Goroutines()
	over := m.Settler() == nil && !slices.ContainsFunc(all, m.Runnable)
	stuck := m.Doomed()
	if over {
		stuck = stuck[:0]
		for _, g := range all {
			stuck = append(stuck, g.ID)
		}
	}
	required := slices.ContainsFunc(stuck, func(id int) bool { return m.Goroutine(id).Required })
	switch {
	case w.Fault == fault.Deadlock && (required || m.Circle(stuck) != nil):
	case w.Fault == fault.Leak && m.Finished() && len(stuck) > 0:
	default:
		return fmt.Errorf("the last state of the schedule is no %s", w.Fault)
	}
	return nil
}
