package explore

import (
	"slices"
	"sync"
	"sync/atomic"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// A scout works out where the moves of a state lead, and changes nothing in the graph. Several can
// therefore work at once. The graph takes in what they bring in the order of the states, so it comes
// out the same for any number of them.
type scout struct {
	machine      *vm.Machine
	visited      *visited      // the graph's
	renumberings *renumberings // likewise
	key          []byte
	brought      visited // the new states among its arrivals
	moves        []vm.Move
	state        vm.State
	words        vm.State // the states that the moves of one state lead to
	ends         []int    // of each of those
	warmth       uint32   // only keeps the compiler from dropping a load

	// What its expansions point into.
	arrivals []arrival
	packed   []byte
	orders   []int32

	_ [128]byte // as in a machine
}

func newScout(g *graph, machine *vm.Machine) *scout {
	return &scout{machine: machine, visited: &g.visited, renumberings: &g.renumberings}
}

// expansion is what the moves of one state lead to.
type expansion struct {
	node
	arrivals []arrival
	stuck    fault.Kind // if it has no moves
	halt     *vm.Halt   // ended the move after the last arrival
	learned  bool       // likewise
	settles  bool
	void     bool // the search's own machine must make it
	work     int
}

// arrival is an edge to a state that may have no number yet.
type arrival struct {
	edge
	known, renumbered bool // the edge has its target, and its renumbering
	hash              vm.Hash
	packed            []byte // unless an earlier arrival has it
	order             []int32
}

// forget invalidates the scout's expansions.
func (s *scout) forget() {
	s.arrivals, s.packed, s.orders = s.arrivals[:0], s.packed[:0], s.orders[:0]
	s.brought.clear()
}

// expand makes every move of a state.
func (s *scout) expand(packed []byte, e *expansion) {
	m, first, work := s.machine, len(s.arrivals), s.machine.Work
	s.state = s.state[:0].Unpack(packed)
	m.Load(s.state)
	var complete bool
	s.moves, complete = options(m, s.moves[:0])
	goroutines := m.Goroutines()
	*e = expansion{node: node{
		goroutines: uint16(len(goroutines)), sampled: !complete,
		required: int16(slices.IndexFunc(goroutines, func(g *vm.Goroutine) bool { return g.Required })),
	}}
	if len(s.moves) == 0 {
		e.stuck = stuck(m)
	} else {
		e.settles = goroutines[s.moves[0].Goroutine].Settling()
		e.settling = !e.settles && m.Settler() != nil
	}

	s.words, s.ends = s.words[:0], append(s.ends[:0], 0)
	for i, move := range s.moves {
		if m.Twin(move.Goroutine) {
			s.mirror(s.arrivals[first+slices.Index(s.moves, vm.Move{Goroutine: move.Goroutine - 1, Choice: move.Choice})])
			continue
		}
		if i > 0 {
			m.Rewind()
		}
		label := m.Label(move)
		e.halt = m.Step(move)
		if e.learned = m.Effects&vm.Learned != 0; e.learned || e.halt != nil {
			break
		}
		e.sampled = e.sampled || m.Effects&vm.Approximated != 0
		s.arrive(edge{label: label, mover: uint16(move.Goroutine), effects: m.Effects})
	}
	e.arrivals, e.work, m.Work = s.arrivals[first:], m.Work-work, work
	s.identify(e.arrivals)
}

// arrive adds the machine's state to the arrivals.
func (s *scout) arrive(by edge) {
	state, order := s.machine.Save()
	s.orders, s.words = append(s.orders, order...), append(s.words, state...)
	s.arrivals = append(s.arrivals, arrival{edge: by, hash: state.Hash(), order: s.orders[len(s.orders)-len(order):]})
	s.ends = append(s.ends, len(s.words))
}

// identify looks up the arrivals of one expansion together, so that their cache misses overlap.
func (s *scout) identify(arrivals []arrival) {
	for i := range arrivals {
		s.warmth += s.visited.touch(arrivals[i].hash)
	}
	for i := range arrivals {
		a := &arrivals[i]
		a.renumbering, a.renumbered = s.renumberings.number(a.order, &s.key)
		if a.to, a.known = s.visited.number(a.hash); a.known {
			continue
		}
		if _, added := s.brought.add(a.hash); added {
			start := len(s.packed)
			s.packed = s.words[s.ends[i]:s.ends[i+1]].Pack(s.packed)
			a.packed = s.packed[start:]
		}
	}
}

// mirror adds the arrival that the mover's twin makes.
func (s *scout) mirror(a arrival) {
	first, second := int32(a.mover), int32(a.mover+1)
	for _, id := range a.order {
		switch id {
		case first:
			id = second
		case second:
			id = first
		}
		s.orders = append(s.orders, id)
	}
	a.mover, a.order = uint16(second), s.orders[len(s.orders)-len(a.order):]
	s.arrivals, s.ends = append(s.arrivals, a), append(s.ends, len(s.words))
	s.machine.Work += 1 + len(a.order)/4
}

// How a team shares out the states. Few are not worth its while, and nor are huge ones.
const (
	teamAfter  = 4096 // states
	slab       = 32   // states that a scout takes at a time
	batch      = 64 * slab
	batchBytes = 1 << 20
	batchWork  = 1 << 20 // for each scout
)

// team is scouts on forks of the search's machine.
type team struct {
	scouts     []*scout
	states     [][]byte
	expansions [batch]expansion
}

func newTeam(g *graph) *team {
	t := new(team)
	for range g.Workers {
		t.scouts = append(t.scouts, newScout(g, g.machine.Fork()))
	}
	return t
}

// expand expands some of the oldest states of the frontier, and leaves them there.
func (t *team) expand(f *frontier) []expansion {
	t.states = f.peek(t.states[:0], batch, batchBytes)
	var next atomic.Int64
	var scouts sync.WaitGroup
	for _, s := range t.scouts {
		scouts.Go(func() { t.work(s, &next) })
	}
	scouts.Wait()
	return t.expansions[:min(int(next.Load()), len(t.states))]
}

func (t *team) work(s *scout, next *atomic.Int64) {
	s.forget()
	s.machine.CatchUp()
	for work := 0; work < batchWork; {
		from := int(next.Add(slab)) - slab
		if from >= len(t.states) {
			return
		}
		for i := from; i < min(from+slab, len(t.states)); i++ {
			e := &t.expansions[i]
			s.expand(t.states[i], e)
			if e.void = e.learned || s.machine.Strayed(); e.void {
				s.machine.CatchUp()
				s.brought.clear()
			}
			work += e.work
		}
	}
}
