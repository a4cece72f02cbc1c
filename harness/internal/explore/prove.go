package explore

// budget bounds an exhaustive search.
type budget struct{ states, work, bytes int }

var (
	glance        = budget{states: 12_000, work: 4e6, bytes: 16 << 20}
	openEnded     = budget{states: 30_000, work: 10e6, bytes: 32 << 20}
	modest        = budget{states: 100_000, work: 40e6, bytes: 128 << 20}
	programBudget = budget{states: 3_000_000, work: 400e6, bytes: 512 << 20}
)

func (s *search) budget() budget {
	switch {
	case s.MaxStates > 0 && (!s.brief || s.MaxStates < modest.states):
		const most = 1 << 28 // the graph numbers its edges in 32 bits
		states := min(s.MaxStates, most)
		return budget{states: states, work: max(modest.work, 5000*states), bytes: 4 << 30}
	case s.Program && !s.brief:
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
		if seen.goroutines > throng {
			return s.sample()
		}
		g.crowdSteps = seen.length
	}
	s.graphed = true
	grow := func(limit budget) (*Failure, error) {
		if limit.states = min(limit.states, whole.states); g.passed(limit) || g.hopeless(limit) {
			return nil, nil
		}
		return g.grow(limit)
	}
	upTo := func(limit budget) stage { return func() (*Failure, error) { return grow(limit) } }
	rest := func() (*Failure, error) {
		if s.minor != nil || g.sampled && s.MaxStates == 0 { // there can be no proof
			return grow(modest)
		}
		return grow(whole)
	}
	switch failure, err := grow(glance); {
	case failure != nil || err != nil || s.outcome.Proved:
		return failure, err
	case seen.failure != nil:
		return seen.failure, nil
	case !seen.ends && !s.MaySpin: // a runaway is quicker to sample
		return s.inStages(s.sample, s.fewestPreemptions, rest)
	case s.MaxStates > modest.states: // whoever asks for that is after a proof
		return s.inStages(upTo(modest), s.sample, rest, s.fewestPreemptions)
	case !s.Program && s.MaxStates == 0 && s.goesOnAtWill(seen):
		return s.inStages(upTo(openEnded), s.sample)
	}
	return s.inStages(upTo(modest), s.sample, s.fewestPreemptions, rest)
}

type stage func() (*Failure, error)

func (s *search) inStages(stages ...stage) (*Failure, error) {
	for _, stage := range stages {
		if failure, err := stage(); failure != nil || err != nil || s.outcome.Proved {
			return failure, err
		}
	}
	return nil, nil
}

// goesOnAtWill reports whether a scenario makes progress for as long as a goroutine is held back.
// It is there to show cycles, and a solution with tickets has endlessly many states in it.
func (s *search) goesOnAtWill(seen glimpse) bool {
	facts := s.machine.Facts
	s.machine.Facts = facts.Clone() // these runs judge nothing, so they must teach nothing
	defer func() { s.machine.Facts = facts }()
	for seed := range uint64(12) {
		r := &run{search: s, seed: seed, adversary: starveOne, length: seen.length, longest: shortRun, hasty: true}
		if _, err := r.make(); err == nil && r.progress > 4*seen.progress {
			return true
		}
	}
	return false
}

// amongCrowd settles for a fault that is already known, unless that is a leak and adversaries find worse.
func (s *search) amongCrowd(seen glimpse) (*Failure, error) {
	if seen.failure != nil {
		return seen.failure, nil
	}
	s.minor, s.brief = seen.leak, true
	return s.sample()
}

// passed lets a scenario go much further while one goroutine merely counts. That costs little, and
// finds a lock that gives up after a million tries.
func (g *graph) passed(limit budget) bool {
	const further, cheap = 11, 512
	if limit == modest && !g.Program && len(g.links)-len(g.nodes) <= 2 && g.work < cheap*len(g.nodes) {
		limit.states, limit.work = further*limit.states, further*limit.work
	}
	return len(g.links) > limit.states || g.work > limit.work || g.frontier.bytes > limit.bytes
}

// Beyond a crowd of goroutines, only likeness makes their schedules few. Beyond a throng, one state
// takes too long to expand.
const crowd, throng = 12, 500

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
