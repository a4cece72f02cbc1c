package explore

// budget bounds an exhaustive search.
type budget struct{ states, work, bytes int }

var (
	glance        = budget{states: 12_000, work: 4e6, bytes: 16 << 20}
	modest        = budget{states: 100_000, work: 40e6, bytes: 128 << 20}
	programBudget = budget{states: 3_000_000, work: 400e6, bytes: 512 << 20}
)

func (s *search) budget() budget {
	switch {
	case s.MaxStates > 0:
		const most = 1 << 28 // the graph numbers its edges in 32 bits
		states := min(s.MaxStates, most)
		return budget{states: states, work: max(modest.work, 5000*states), bytes: 4 << 30}
	case s.Program:
		return programBudget
	}
	return modest
}

// prove grows one graph in stages. Most searches end in the first or the second. Before it spends
// the rest of the budget, it tries the quicker ways to a deep fault.
func (s *search) prove() (*Failure, error) {
	seen, err := s.warmUp()
	if err != nil {
		return nil, err
	}
	g, whole := newGraph(s, nil), s.budget()
	if seen.goroutines > crowd && s.MaxStates == 0 {
		if seen.failure != nil || seen.leak != nil {
			return s.amongCrowd(seen)
		}
		g.crowdSteps = seen.length
	}
	grow := func(limit budget) (*Failure, error) {
		if limit.states = min(limit.states, whole.states); g.passed(limit) || g.hopeless(limit) {
			return nil, nil
		}
		return g.grow(limit)
	}
	for _, stage := range [...]func() (*Failure, error){
		func() (*Failure, error) { return grow(glance) },
		func() (*Failure, error) {
			if seen.failure != nil || !seen.ends && !s.MaySpin { // a runaway is quicker to sample
				return seen.failure, nil
			}
			return grow(modest)
		},
		s.sample,
		s.fewestPreemptions,
		func() (*Failure, error) {
			if s.minor != nil || g.sampled && s.MaxStates == 0 { // there can be no proof
				return grow(modest)
			}
			return grow(whole)
		},
	} {
		if failure, err := stage(); failure != nil || err != nil || s.outcome.Proved {
			return failure, err
		}
	}
	return nil, nil
}

// amongCrowd settles for a fault that is already known, unless that is a leak and adversaries find worse.
func (s *search) amongCrowd(seen glimpse) (*Failure, error) {
	if seen.failure != nil {
		return seen.failure, nil
	}
	s.minor = seen.leak
	return s.sample()
}

func (g *graph) passed(limit budget) bool {
	return len(g.links) > limit.states || g.work > limit.work || g.frontier.bytes > limit.bytes
}

// crowd is a number of goroutines beyond which only likeness makes their schedules few.
const crowd = 12

// hopeless reports whether a crowd's schedules are plainly too many to cover within the limit. A
// breadth-first search would see only how they begin.
func (g *graph) hopeless(limit budget) bool {
	if len(g.nodes) < 256 || g.crowdSteps == 0 {
		return false
	}
	depth := len(pathTo(g.links, uint32(len(g.nodes)-1)))
	states := (len(g.links) - len(g.nodes)) * (g.crowdSteps - depth) // even if no later level is wider
	return states > limit.work/(1+g.work/len(g.nodes))
}
