package explore

import (
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// graph is the part of the state space that a breadth-first search has covered. States are numbered
// as they are found, and expanded in that order.
type graph struct {
	*search
	prefix []vm.Move // leads to state 0

	visited      visited
	frontier     frontier
	links        []link // for every state
	nodes        []node // for those that are expanded
	edges        []edge
	renumberings renumberings
	state        vm.State
	work         int
	sampled      bool

	// A Settle that waits for spinners can be passed only once all that they can do is known. So the
	// search goes in rounds, and keeps the states from which it may have to go on.
	roundStart uint32
	spinning   map[uint32][]byte
}

type node struct {
	firstEdge  uint32
	goroutines uint16
	required   int16 // the ID of a goroutine that must return, or -1
	sampled    bool  // it has moves that were left out
	settling   bool  // a Settle waits for others, who can still move
}

// edge is a move. A node's edges are in the order of its moves.
type edge struct {
	to          uint32
	label       uint32
	renumbering uint32
	mover       uint16
	effects     vm.Effects
}

func newGraph(s *search, prefix []vm.Move) *graph {
	return &graph{search: s, prefix: prefix, spinning: map[uint32][]byte{}}
}

func (g *graph) edgesOf(id uint32) []edge {
	if int(id)+1 < len(g.nodes) {
		return g.edges[g.nodes[id].firstEdge:g.nodes[id+1].firstEdge]
	}
	return g.edges[g.nodes[id].firstEdge:]
}

// grow searches on until it finds a fault, covers everything or passes the limit.
func (g *graph) grow(limit budget) (*Failure, error) {
	m := g.machine
	if len(g.links) == 0 {
		if halt := g.follow(g.prefix); halt != nil {
			return g.failure(halt.Fault, g.prefix), Trouble(halt)
		}
		g.reach(link{})
	}
	start := m.Work - g.work
	defer func() { g.work, g.outcome.States = m.Work-start, len(g.links) }()
	for {
		for len(g.nodes) < len(g.links) {
			if len(g.links) > limit.states || m.Work-start > limit.work || g.frontier.bytes > limit.bytes {
				failure, _ := g.examineCycles()
				return failure, nil
			}
			if failure, err := g.expand(); failure != nil || err != nil {
				return failure, err
			}
		}
		if failure, err := g.endRound(); failure != nil || err != nil {
			return failure, err
		}
		if len(g.nodes) == len(g.links) {
			g.outcome.Proved = !g.sampled
			return nil, nil
		}
	}
}

// reach adds the machine's state, unless it is known.
func (g *graph) reach(from link) (id uint32, order []int32) {
	state, order := g.machine.Save()
	id, added := g.visited.add(state.Hash())
	if added {
		g.links = append(g.links, from)
		g.frontier.push(state)
	}
	return id, order
}

// expand makes every move of the next state.
func (g *graph) expand() (*Failure, error) {
	m, id := g.machine, uint32(len(g.nodes))
	if id%256 == 0 && g.ctx.Err() != nil {
		return nil, g.ctx.Err()
	}
	g.state = g.state[:0].Unpack(g.frontier.pop())
	m.Load(g.state)
	moves, complete := g.options()
	goroutines := m.Goroutines()
	n := node{
		firstEdge: uint32(len(g.edges)), goroutines: uint16(len(goroutines)), sampled: !complete,
		required: int16(slices.IndexFunc(goroutines, func(g *vm.Goroutine) bool { return g.Required })),
	}
	if len(moves) == 0 {
		g.nodes = append(g.nodes, n)
		if kind := g.stuck(); kind != "" && g.wants(kind) {
			return g.report(g.failureAt(kind, id)), nil
		}
		return nil, nil
	}
	n.settling = m.Settler() != nil && !goroutines[moves[0].Goroutine].Settling()
	g.nodes, g.sampled = append(g.nodes, n), g.sampled || !complete

	loops := false
	for i, move := range moves {
		if i > 0 {
			m.Rewind()
		}
		label := m.Label(move)
		if failure, err := g.step(id, uint32(i), move); failure != nil || err != nil {
			return failure, err
		}
		to, order := g.reach(link{id, uint32(i)})
		g.edges = append(g.edges, edge{to, label, g.renumberings.add(order), uint16(move.Goroutine), m.Effects})
		loops = loops || to <= id
	}
	if n.settling && loops {
		g.spinning[id] = g.state.Pack(nil)
	}
	return nil, nil
}

func (g *graph) step(from, index uint32, move vm.Move) (*Failure, error) {
	halt := g.machine.Step(move)
	switch {
	case g.machine.Effects&vm.Learned != 0:
		return nil, errLearned
	case halt == nil || halt.Fault == "":
		return nil, Trouble(halt)
	}
	return g.report(g.failureAt(halt.Fault, from, index)), nil
}

// failureAt returns the failure that lies the given moves beyond a state.
func (g *graph) failureAt(kind fault.Kind, id uint32, then ...uint32) *Failure {
	return g.failure(kind, g.resolve(g.prefix, append(pathTo(g.links, id), then...)))
}

// endRound looks at the cycles of the round, and passes each Settle that waits for nothing but spinners.
func (g *graph) endRound() (*Failure, error) {
	failure, settled := g.examineCycles()
	if failure != nil {
		return failure, nil
	}
	g.roundStart = uint32(len(g.nodes))
	for _, id := range settled {
		g.outcome.Settles = true
		g.machine.Load(g.state[:0].Unpack(g.spinning[id]))
		if failure, err := g.step(id, settleMove, g.moveAt(settleMove)); failure != nil || err != nil {
			return failure, err
		}
		g.reach(link{id, settleMove})
	}
	clear(g.spinning)
	return nil, nil
}
