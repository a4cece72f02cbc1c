package explore

import (
	"errors"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/internal/witness"
)

// Failure is a schedule that shows a fault.
type Failure struct {
	Fault fault.Kind
	// Logic is the fault that remains after a race if the racing accesses are atomic, or after a busy
	// wait if spinning is allowed.
	Logic fault.Kind
	// LogicHalt is how the run that shows Logic stopped, if one step was at fault.
	LogicHalt *vm.Halt

	Schedule []vm.Move // from the start, with goroutines numbered in order of birth
	// Repeats is how many of the last moves go on for ever, perhaps with like goroutines in each
	// other's roles. If Drifts is set no state recurs, because a counter grows.
	Repeats int
	Drifts  bool
	// OutOfSteps says that no cycle was found. A small scenario ran far longer without progress than
	// any correct solution does, and the moves that are said to repeat are a sample of that.
	OutOfSteps bool
	// NeverEnds says that no schedule leads out of the cycle, which may be what its author meant.
	NeverEnds bool
	// Circle lists goroutines of a deadlock, each of which waits for the next and the last for the
	// first. Others may still be running. It is empty if the deadlock is of another shape.
	Circle []int

	Facts   *vm.Facts
	Without vm.Reduction

	laterLaps [][]vm.Move // go round the cycle again, for the witness
	maySpin   bool
	program   bool
}

// ErrDiverged says that a schedule does not fit the program.
var ErrDiverged = witness.ErrDiverged

// Validate has package witness check the evidence for the failure of a check, on a machine of its own.
func (f *Failure) Validate(image *vm.Image, check int) error {
	return witness.Check(image, vm.Config{Argument: check, Facts: f.Facts.Clone(), Without: f.Without}, f.witness())
}

func (f *Failure) witness() witness.Witness {
	w := witness.Witness{Fault: f.Fault, Schedule: f.Schedule, Drifts: f.Drifts, OutOfSteps: f.OutOfSteps, MaySpin: f.maySpin, Program: f.program}
	if lead := len(f.Schedule) - f.Repeats; f.Repeats > 0 && !f.OutOfSteps {
		w.Schedule, w.Laps = f.Schedule[:lead], append([][]vm.Move{f.Schedule[lead:]}, f.laterLaps...)
	}
	return w
}

// Replay runs the schedule on a new machine, and returns that as the schedule leaves it. The halt is
// nil unless the program panicked, raced or broke a promise. Before, if set, is called with the
// index of each move that is about to be made, and with -1 before the start.
func (f *Failure) Replay(image *vm.Image, config vm.Config, before func(m *vm.Machine, move int)) (*vm.Machine, *vm.Halt, error) {
	config.Facts, config.Without = f.Facts.Clone(), f.Without
	m := vm.New(image, config)
	if before != nil {
		before(m, -1)
	}
	halt := m.Start()
	for i, move := range f.Schedule {
		if halt != nil || !m.Allows(move) {
			return m, halt, ErrDiverged
		}
		if before != nil {
			before(m, i)
		}
		halt = m.Step(move)
	}
	return m, halt, nil
}

// StopsTime reports whether the failure is a cycle that keeps the program's virtual clock from moving,
// although a goroutine waits for it. Real time would pass, and might end the cycle.
func (f *Failure) StopsTime(image *vm.Image, check int) bool {
	if f.Repeats == 0 || f.Fault == fault.Deadlock || !image.Traits.Has(code.Virtual) {
		return false
	}
	awaited, passes := false, false
	lead := len(f.Schedule) - f.Repeats
	m, _, err := f.Replay(image, vm.Config{Argument: check}, func(m *vm.Machine, move int) {
		awaited = awaited || move >= lead && m.AwaitsAlarm()
		passes = passes || move > lead && m.Effects&vm.Timed != 0
	})
	return err == nil && awaited && !passes && m.Effects&vm.Timed == 0
}

// findCircle fills in the Circle of a deadlock.
func (f *Failure) findCircle(image *vm.Image, check int) {
	if f.Fault != fault.Deadlock {
		return
	}
	m, halt, err := f.Replay(image, vm.Config{Argument: check}, nil)
	if halt != nil || err != nil {
		return
	}
	cycle := slices.Concat(f.witness().Laps...)
	stuck := slices.DeleteFunc(everybody(m), func(id int) bool {
		return slices.ContainsFunc(cycle, func(move vm.Move) bool { return move.Goroutine == id })
	})
	if f.Repeats == 0 && slices.ContainsFunc(m.Goroutines(), m.Runnable) {
		stuck = m.Doomed()
	}
	f.Circle = m.Circle(stuck)
}

func (s *search) failure(kind fault.Kind, schedule []vm.Move) *Failure {
	return &Failure{
		Fault: kind, Schedule: slices.Clone(schedule), Facts: s.machine.Facts.Clone(), Without: s.Without,
		maySpin: s.MaySpin || s.minor != nil && s.minor.Fault == fault.BusyWait, program: s.Program,
	}
}

// Trouble returns the error that a halt stands for, or nil if it is a fault of the program.
func Trouble(halt *vm.Halt) error {
	switch {
	case halt == nil || halt.Fault != "":
		return nil
	case halt.Bug:
		return errors.New(halt.Message)
	}
	return &Refusal{Pos: halt.Pos, Cause: halt.Message}
}
