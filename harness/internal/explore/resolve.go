package explore

import (
	"slices"

	"turnstile/harness/internal/vm"
)

// Every Load numbers the goroutines afresh, so a search through saved states keeps a path: the index
// of each move among those of its state. A schedule names goroutines by their order of birth instead.
// This file turns the one into the other.

// link says how a search first got to a state.
type link struct{ parent, move uint32 }

// settleMove stands in a path for a Settle that is passed while others spin.
const settleMove = ^uint32(0)

// pathTo follows links back to state 0.
func pathTo(links []link, id uint32) []uint32 {
	var path []uint32
	for ; id != 0; id = links[id].parent {
		path = append(path, links[id].move)
	}
	slices.Reverse(path)
	return path
}

// origin is the state in which paths begin, and the schedule that leads to it.
type origin struct {
	schedule []vm.Move
	state    vm.State
	who      identities
}

// originHere returns the state of a machine that has just run a schedule from the start.
func (s *search) originHere(schedule []vm.Move) origin {
	state, order := s.machine.Save()
	return origin{slices.Clone(schedule), slices.Clone(state), identities{}.after(s.machine, order)}
}

// follow runs the machine from its start through a schedule that it has been through before.
func (s *search) follow(schedule []vm.Move) *vm.Halt {
	halt := s.machine.Start()
	for _, move := range slices.Concat(s.Prefix, schedule) {
		halt = s.machine.Step(move)
	}
	return halt
}

// checkPrefix makes sure that the prefix can be run under the present facts.
func (s *search) checkPrefix() error {
	if len(s.Prefix) == 0 {
		return nil
	}
	halt := s.machine.Start()
	for _, move := range s.Prefix {
		if halt != nil || !s.machine.Allows(move) {
			return ErrDiverged
		}
		halt = s.machine.Step(move)
	}
	return nil
}

// identities says who is who in a saved state.
type identities struct {
	births []int32 // by ID: the goroutine's place in the order of birth
	born   int32   // how many there have been, with those that have ended
}

// after returns the identities in the state that m has just saved, with the goroutines in this order.
func (who identities) after(m *vm.Machine, order []int32) identities {
	known := int32(len(who.births))
	next := identities{make([]int32, len(order)), who.born + int32(m.Born()) - known}
	for id, former := range order {
		if former < known {
			next.births[id] = who.births[former]
		} else {
			next.births[id] = who.born + former - known
		}
	}
	return next
}

// asLoaded returns the identities of a run that begins with a Load of the state.
func (who identities) asLoaded() identities {
	loaded := identities{born: int32(len(who.births))}
	for id := range loaded.born {
		loaded.births = append(loaded.births, id)
	}
	return loaded
}

// byAge lists the IDs, eldest first.
func (who identities) byAge() []int32 {
	ids := who.asLoaded().births
	slices.SortFunc(ids, func(a, b int32) int { return int(who.births[a] - who.births[b]) })
	return ids
}

// resolver follows paths on the search's machine.
type resolver struct {
	*search
	who    identities
	halted bool
	// ownMoves says that each goroutine made its own moves on the path. In a graph, the first of identical
	// goroutines stands in for the others.
	ownMoves bool
}

func (s *search) resolver(state vm.State, who identities) *resolver {
	s.machine.Load(state)
	return &resolver{search: s, who: identities{slices.Clone(who.births), who.born}}
}

// take follows a path on from where the last one ended, and returns its moves. They are fewer than
// the path's if that does not fit, which can happen only to one that was guessed.
func (r *resolver) take(path []uint32) (schedule []vm.Move) {
	m := r.machine
	for _, index := range path {
		move, ok := r.moveAt(index)
		if !ok || r.halted {
			break
		}
		schedule = append(schedule, vm.Move{Goroutine: int(r.who.births[move.Goroutine]), Choice: move.Choice})
		for births := r.who.births; !r.ownMoves && m.Twin(move.Goroutine); move.Goroutine-- {
			births[move.Goroutine], births[move.Goroutine-1] = births[move.Goroutine-1], births[move.Goroutine]
			m.SwapTwins(move.Goroutine)
		}
		if m.Step(move) != nil {
			r.halted = true
			continue
		}
		state, order := m.Save()
		r.who = r.who.after(m, order)
		m.Load(state)
	}
	return schedule
}

// resolve returns the whole schedule of a path through a graph, and leaves the machine in the state that it leads to.
func (s *search) resolve(from origin, path []uint32) []vm.Move {
	return slices.Concat(from.schedule, s.resolver(from.state, from.who).take(path))
}

// moveAt returns the move of the machine's state that an index of a path stands for, if there is one.
func (s *search) moveAt(index uint32) (_ vm.Move, ok bool) {
	if index == settleMove {
		return vm.Move{Goroutine: s.machine.Settler().ID}, true
	}
	s.moves, _ = movesOf(s.machine, s.moves[:0])
	if int(index) >= len(s.moves) {
		return vm.Move{}, false
	}
	return s.moves[index], true
}
