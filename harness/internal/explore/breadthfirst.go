package explore

import "turnstile/harness/internal/vm"

// breadthFirst returns the phase that grows the graph of all schedules up to a budget.
func breadthFirst(upTo budget) func(*search) (*Failure, error) {
	return func(s *search) (*Failure, error) {
		limit := upTo
		limit.states = min(limit.states, s.wholeBudget().states)
		return s.growGraph(limit, (*graph).isHopeless)
	}
}

func (s *search) growToTheLimit() (*Failure, error) {
	return s.growGraph(s.wholeBudget(), (*graph).isHopeless)
}

// followCount grows the graph for as long as its states come one after another.
func (s *search) followCount() (*Failure, error) {
	return s.growGraph(countBudget, func(g *graph) bool { return !g.isThin() })
}

// growGraph begins the graph of all schedules, or goes on with it, until it passes the limit or givesUp holds.
func (s *search) growGraph(limit budget, givesUp func(*graph) bool) (*Failure, error) {
	if s.graph == nil {
		if halt := s.follow(nil); halt != nil {
			return s.failure(halt.Fault, nil), Trouble(halt)
		}
		approximated := s.machine.Effects&vm.Approximated != 0
		s.graph = newGraph(s, s.originHere(nil))
		s.graph.sampled = approximated
	} else if s.graph.passed(limit) || givesUp(s.graph) {
		return nil, nil
	}
	return s.graph.grow(limit, givesUp)
}

// isThin reports whether the graph has hardly any frontier, and small states.
func (g *graph) isThin() bool {
	const cheap = 512 // work for a state
	waiting := len(g.links) - len(g.nodes)
	return 0 < waiting && waiting <= 2 && g.work < cheap*len(g.nodes)
}

// isHopeless reports whether the states are plainly too many for the whole budget, so that going on
// would show only how the schedules begin. With MaxStates set, it never gives up.
func (g *graph) isHopeless() bool {
	const fewest = 256 // states to judge by
	p, limit := &g.profile, g.wholeBudget()
	if g.MaxStates > 0 || len(g.nodes) < fewest {
		return false
	}
	affordable := limit.work / (1 + g.work/len(g.nodes)) // states, at the cost of those so far
	// So many states are left, even if no later level of the graph is wider than this one.
	left := (len(g.links) - len(g.nodes)) * (p.length - len(pathTo(g.links, uint32(len(g.nodes)-1))))
	switch {
	case !g.isSmall():
		return left > affordable
	case !g.Program || len(g.links) < firstBudget.states:
		return false
	case p.ends && g.arrivals < len(g.links)+len(g.links)/16: // hardly any two schedules reach the same state, so each costs one
		return p.schedules > float64(limit.states)
	}
	// The levels narrow towards the end, and a spinner makes a run longer than the graph is deep.
	const margin = 4
	return (p.ends || p.unbounded) && left > margin*min(affordable, limit.states)
}
