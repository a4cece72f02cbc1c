package explore

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/internal/witness"
)

// This file turns the fair cycles of a graph into failures. It names the fault of each, and has package
// witness run them, the gravest first, until one is confirmed.

// suspect is a component in which a fair run seems able to stay for ever.
type suspect struct {
	component
	part      []uint32 // the strongly connected set that it was found in
	fault     fault.Kind
	escapable bool // some schedule leads out of part
}

// confirmWork is how much may be spent on running the suspects of one round.
const confirmWork = 4e6

// examineCycles reports the gravest fair cycle of the round, which is the states added since the search
// last passed a Settle for spinners. It also returns a state of each component in which spinners keep a
// Settle waiting for ever.
func (g *graph) examineCycles() (failure *Failure, settled []uint32) {
	c := newCycles(g)
	all := component{states: makeTable[uint32](len(c.marks))[:0]}
	for id := g.roundStart; int(id) < len(g.nodes); id++ {
		if !g.nodes[id].sampled { // a move that was left out might lead out of the cycle
			all.states = append(all.states, id)
		}
	}
	limit := g.machine.Work + confirmWork
	var suspects []suspect
	// Spinning goroutines make very many parts, nearly all of which a fair run has to leave.
	for _, part := range c.splitKeeping(all, func(part component) bool { return c.mayBeFair(c.enclose(part)) }) {
		whole := c.enclose(part)
		effects, escapable := c.effectsWithin(whole)
		settling := g.nodes[part.states[0]].settling && effects&vm.Settled == 0
		if settling && !escapable {
			settled = append(settled, part.states[len(part.states)-1])
		}
		if !escapable && !settling && c.holdsDeadlock(whole, limit) {
			suspects = append(suspects, suspect{component: whole, part: part.states, fault: fault.Deadlock})
			continue
		}
		spinning := settling && (g.MaySpin || !g.wants(fault.BusyWait))
		if g.Endless || spinning && effects&vm.Progress == 0 {
			continue
		}
		if !spinning { // a cycle in which nobody makes progress: a livelock, a busy wait or a leak
			suspects = c.addSuspect(suspects, part.states, vm.Progress, escapable)
		}
		if effects&vm.Progress != 0 { // one in which others do: starvation
			suspects = c.addSuspect(suspects, part.states, 0, escapable)
		}
	}
	slices.SortStableFunc(suspects, func(a, b suspect) int {
		return cmp.Or(gravity(b.fault)-gravity(a.fault), cmp.Compare(a.states[0], b.states[0]))
	})
	limit = g.machine.Work + confirmWork
	for _, s := range suspects {
		if g.machine.Work > limit {
			g.sampled = true
			break
		}
		if failure := c.confirm(s, limit); failure != nil {
			return g.report(failure), settled
		}
	}
	return nil, settled
}

// addSuspect adds the part of a strongly connected set in which a fair run can stay without a step that
// has a banned effect, if there is one and the search wants its fault.
func (c *cycles) addSuspect(suspects []suspect, part []uint32, banned vm.Effects, escapable bool) []suspect {
	core, fair := c.fairCore(part, banned)
	if !fair {
		return suspects
	}
	kind := c.diagnose(core, escapable)
	if kind == "" || !c.wants(kind) {
		return suspects
	}
	return append(suspects, suspect{core, part, kind, escapable})
}

// diagnose names the fault of a fair component, or returns "" if it is none. The component must be the
// last that [cycles.classify] was given.
func (c *cycles) diagnose(core component, escapable bool) fault.Kind {
	id := core.states[0]
	first := c.nodes[id]
	effects, _ := c.effectsWithin(core)
	finished := first.required < 0 // all who had to return have
	switch {
	case finished && c.MayLeak:
		return ""
	case finished && (!c.Program || !escapable):
		return fault.Leak
	case effects&vm.Progress != 0:
		return fault.Starvation
	case first.settling && c.MaySpin:
		return ""
	case first.settling:
		return fault.BusyWait
	case c.Program && escapable && c.leavesOneOut(id):
		return fault.Starvation
	}
	return fault.Livelock
}

// leavesOneOut reports whether a goroutine other than main takes no step in the component that was last
// classified. One that only waits for its timer is no victim.
func (c *cycles) leavesOneOut(id uint32) bool {
	return slices.ContainsFunc(c.resting(id), func(goroutine int) bool {
		isTimer := func(e edge) bool { return int(e.mover) == goroutine && e.label&vm.ByTimer != 0 }
		return goroutine != int(c.nodes[id].required) && !slices.ContainsFunc(c.edgesOf(id), isTimer)
	})
}

// holdsDeadlock reports whether goroutines are deadlocked in a component that no schedule leaves.
// Those that take no step in it never will, but that alone may be a leak, or a main that waits for
// workers who are meant to go on for ever.
func (c *cycles) holdsDeadlock(whole component, workLimit int) bool {
	id, m := whole.states[0], c.machine
	c.classify(whole)
	resting, main := c.resting(id), int(c.nodes[id].required)
	mainRests := c.Program && !c.Endless && slices.Contains(resting, main)
	if len(resting) < 2 && !mainRests {
		return false
	}
	if m.Work > workLimit {
		c.sampled = true
		return false
	}
	c.resolve(c.origin, pathTo(c.links, id))
	if m.Circle(resting) != nil {
		return true
	}
	return mainRests && !m.Goroutine(main).Retired() && (slices.Contains(m.Doomed(), main) || m.WaitsFor(main, resting))
}

// confirm returns the failure of a suspect, if the witness accepts a cycle through it. If the witness finds
// that a timer is owed its turn, the suspect is cut down with that in mind, and tried again.
func (c *cycles) confirm(s suspect, workLimit int) *Failure {
	c.lasting = nil
	for tries := 0; c.machine.Work <= workLimit; {
		start := s.states[tries*len(s.states)/driftTries]
		failure, err := c.checkLoop(s, start, c.lasso(c.enclose(s.component), start))
		unfair, _ := errors.AsType[*witness.Unfair](err)
		switch {
		case err == nil:
			return failure
		case unfair != nil && unfair.Label&vm.ByTimer != 0 && !slices.Contains(c.lasting, unfair.Label):
			c.lasting = append(c.lasting, unfair.Label)
			again := c.addSuspect(nil, s.part, s.banned, s.escapable)
			if len(again) == 0 {
				return nil
			}
			s = again[0]
		case c.drifts && tries+1 < min(driftTries, len(s.states)):
			tries++
		default:
			c.sampled = true // the cycle is neither confirmed nor ruled out, so there can be no proof
			return nil
		}
	}
	c.sampled = true
	return nil
}

// driftTries is how many cycles through one suspect are tried, where each is only a guess.
const driftTries = 6

// checkLoop has the witness run a cycle that begins in the given state. That run starts at the graph's
// origin, because the way there may be very long and the cycle may yet come to nothing.
func (c *cycles) checkLoop(s suspect, start uint32, loop []uint32) (*Failure, error) {
	lead := pathTo(c.links, start)
	local := c.unroll(s, c.origin.who.asLoaded(), lead, loop)
	if local == nil {
		return nil, ErrDiverged
	}
	m := c.machine.Fork()
	m.Without |= vm.Symmetry
	m.Load(c.origin.state)
	err := witness.CheckFrom(m, local.witness())
	c.machine.Work += m.Work
	if err != nil {
		return nil, err
	}
	failure := c.unroll(s, c.origin.who, lead, loop)
	failure.Schedule = slices.Concat(c.origin.schedule, failure.Schedule)
	return failure, nil
}

// unroll returns the failure of a cycle, with as many laps as a witness needs, or nil if they cannot be run.
func (c *cycles) unroll(s suspect, who identities, lead, loop []uint32) *Failure {
	const mostLaps = 200
	r := c.resolver(c.origin.state, who)
	schedule := r.take(lead)
	var laps [][]vm.Move
	// With symmetry, a lap may leave like goroutines in each other's places. The third time that a lap
	// begins with them in one order, the cycle has really closed twice, which is what a witness asks for.
	orders := map[string]int{}
	for len(laps) < mostLaps {
		order := fmt.Sprint(r.who.byAge())
		orders[order]++
		if c.drifts && len(laps) == lapsToShow(s.fault, c.Program) || !c.drifts && orders[order] == 3 {
			break
		}
		lap := r.take(loop)
		if len(lap) == 0 || len(lap) < len(loop) || r.halted {
			return nil
		}
		laps = append(laps, lap)
	}
	failure := c.failure(s.fault, append(schedule, laps[0]...))
	failure.Repeats, failure.Drifts, failure.laterLaps = len(loop), c.drifts, laps[1:]
	failure.NeverEnds = c.Program && !s.escapable && s.fault != fault.Deadlock
	return failure
}

// lapsToShow returns how often a cycle that drifts is run.
func lapsToShow(kind fault.Kind, program bool) int {
	if kind == fault.Starvation && !program {
		return witness.StarvingLaps
	}
	return witness.TrendLaps + 1
}
