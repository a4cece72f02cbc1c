package explore

import (
	"errors"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// Failure is a schedule that shows a fault.
type Failure struct {
	Fault fault.Kind
	Logic fault.Kind // after a race, the fault that remains if the racing accesses are atomic
	// LogicHalt is how the run that shows Logic stopped, if one step was at fault.
	LogicHalt *vm.Halt

	Schedule []vm.Move // from the start, with goroutines numbered in order of birth
	// Repeats is how many of the last moves go on for ever, perhaps with like goroutines in each
	// other's roles. If Drifts is set no state recurs, and they are a sample of an endless stretch.
	Repeats int
	Drifts  bool

	Facts   *vm.Facts
	Without vm.Reduction
}

// ErrDiverged says that a schedule does not fit the program.
var ErrDiverged = errors.New("the schedule does not fit the program")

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

func (s *search) failure(kind fault.Kind, schedule []vm.Move) *Failure {
	return &Failure{Fault: kind, Schedule: slices.Clone(schedule), Facts: s.machine.Facts.Clone(), Without: s.Without}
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

// gravity orders the faults that a search can meet and yet go on.
func gravity(kind fault.Kind) int {
	return slices.Index([]fault.Kind{fault.Leak, fault.BusyWait, fault.Starvation, fault.Livelock, fault.Deadlock}, kind)
}

// settleMove stands in a path for a Settle that is passed while others spin.
const settleMove = ^uint32(0)

// follow runs the machine from its start through a schedule that it has been through before.
func (s *search) follow(schedule []vm.Move) *vm.Halt {
	halt := s.machine.Start()
	for _, move := range schedule {
		halt = s.machine.Step(move)
	}
	return halt
}

// roll tracks who is who through saved states, because every Load numbers the goroutines afresh.
type roll struct {
	births []int32 // by ID: the goroutine's place in the order of birth
	born   int32
}

// after returns the roll of the state that m has just saved, with the goroutines in this order.
func (r roll) after(m *vm.Machine, order []int32) roll {
	known := int32(len(r.births))
	next := roll{make([]int32, len(order)), r.born + int32(m.Born()) - known}
	for id, former := range order {
		if former < known {
			next.births[id] = r.births[former]
		} else {
			next.births[id] = r.born + former - known
		}
	}
	return next
}

// resolve turns a path through saved states, which is a list of indices into their moves, into a
// schedule.
func (s *search) resolve(prefix []vm.Move, path []uint32) []vm.Move {
	m := s.machine
	s.follow(prefix)
	schedule := slices.Clone(prefix)
	var who roll
	for _, index := range path {
		state, order := m.Save()
		who = who.after(m, order)
		m.Load(state)

		move := s.moveAt(index)
		schedule = append(schedule, vm.Move{Goroutine: int(who.births[move.Goroutine]), Choice: move.Choice})
		m.Step(move)
	}
	return schedule
}

func (s *search) moveAt(index uint32) vm.Move {
	if index == settleMove {
		return vm.Move{Goroutine: s.machine.Settler().ID}
	}
	s.moves, _ = options(s.machine, s.moves[:0])
	return s.moves[index]
}

// link says how a search first got to a state.
type link struct{ parent, move uint32 }

// pathTo follows links back to state 0.
func pathTo(links []link, id uint32) []uint32 {
	var path []uint32
	for ; id != 0; id = links[id].parent {
		path = append(path, links[id].move)
	}
	slices.Reverse(path)
	return path
}
