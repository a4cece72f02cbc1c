package explore

import (
	"math"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// graph is the part of the state space that a breadth-first search has covered. States are numbered
// as they are found, and expanded in that order.
type graph struct {
	*search
	origin origin // state 0
	drifts bool   // states that differ only in their counters are one, so a cycle is only a guess

	states       states
	parts        vm.Parts
	frontier     frontier
	links        []link // for every state
	nodes        []node // for those that are expanded
	edges        edgeList
	renumberings renumberings
	work         int
	arrivals     int  // how many edges there are
	sampled      bool // something was left out, so there can be no proof

	main  *worker      // on the search's own machine
	next  [1]expansion // of a state that no pool has expanded
	arena arena        // of the main worker
	pool  *pool        // nil until the graph is large

	// A Settle that waits for spinners can be passed only once all that they can do is known. So the
	// search goes in rounds, and keeps the states from which it may have to go on.
	roundStart uint32
	spinning   map[uint32][]byte
}

// node is a state that has been expanded.
type node struct {
	firstEdge  uint32
	goroutines uint16
	required   int16 // the ID of a goroutine that must return, or -1
	sampled    bool  // it has moves that were left out
	settling   bool  // a Settle waits for others, who can still move
}

// nodeOf returns the node of a state, and the moves that its edges stand for. As in movesOf, a Settle is
// among them only if nothing else is.
func nodeOf(offers *vm.Offers) (node, []vm.Move) {
	n := node{goroutines: uint16(offers.Goroutines), required: int16(offers.Required), sampled: !offers.Complete}
	if len(offers.Moves) == 0 && offers.Settler >= 0 {
		return n, append(offers.Moves, vm.Move{Goroutine: offers.Settler})
	}
	n.settling = offers.Settler >= 0
	return n, offers.Moves
}

// edge is a move. A node's edges are in the order of its moves.
type edge struct {
	to          uint32
	label       uint32
	renumbering uint32
	mover       uint16
	effects     vm.Effects
}

func newGraph(s *search, from origin) *graph {
	g := &graph{search: s, origin: from, spinning: map[uint32][]byte{}}
	g.main = newWorker(s.machine, &g.parts)
	return g
}

func (g *graph) edgesOf(id uint32) []edge {
	if int(id)+1 < len(g.nodes) {
		return g.edges.between(g.nodes[id].firstEdge, g.nodes[id+1].firstEdge)
	}
	return g.edges.between(g.nodes[id].firstEdge, math.MaxUint32)
}

// grow searches on until it finds a fault, covers everything, passes the limit or gives up.
func (g *graph) grow(limit budget, givesUp func(*graph) bool) (*Failure, error) {
	m := g.machine
	if len(g.links) == 0 {
		m.Load(g.origin.state)
		g.reach(link{})
	}
	start := m.Work - g.work
	defer func() { g.outcome.States = len(g.links) }()
	for {
		failure, err := g.expandRound(start, limit, givesUp)
		if failure != nil || err != nil {
			return failure, err
		}
		if len(g.nodes) < len(g.links) {
			failure, _ := g.examineCycles()
			return failure, nil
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

// expandRound expands states until there are no more, or grow has to stop. The graph's work is the
// machine's, counted from start.
func (g *graph) expandRound(start int, limit budget, givesUp func(*graph) bool) (*Failure, error) {
	const progressEvery, givesUpEvery = 4096, 256 // states
	defer func() { g.pool.drop() }()              // the pool may not exist yet
	var ahead []expansion
	for len(g.nodes) < len(g.links) {
		g.work = g.machine.Work - start
		if len(g.nodes)%progressEvery == 0 {
			g.outcome.States = len(g.links)
			g.showProgress()
		}
		if g.passed(limit) || len(g.nodes)%givesUpEvery == 0 && givesUp(g) {
			break
		}
		if g.ctx.Err() != nil {
			return nil, g.ctx.Err()
		}
		if len(ahead) == 0 {
			ahead = g.nextExpansions()
		}
		if len(ahead)%share == 0 {
			g.prefetch(ahead[:share])
		}
		if failure, err := g.absorb(&ahead[0]); failure != nil || err != nil {
			return failure, err
		}
		ahead = ahead[1:]
	}
	return nil, nil
}

func (g *graph) passed(limit budget) bool {
	return len(g.links) > limit.states || g.work > limit.work || g.frontier.bytes > limit.bytes
}

// reach adds the machine's state, unless it is known.
func (g *graph) reach(from link) {
	var here vm.Successor
	g.main.expander.Save(&here)
	g.add(g.identify(here.Hash, here.Locksets), here.State, from)
}

// identify says what tells a state from others. Where spinners may settle, that is its whole history:
// a Settle is passed from just one state of their cycle, which must not stand for another's locksets.
func (g *graph) identify(hash vm.Hash, locksets []vm.Hash) identity {
	if g.MaySpin {
		return identity{hash: identity{hash, locksets}.whole()}
	}
	return identity{hash, locksets}
}

// add returns the number of a state. If that is new, it joins the frontier.
func (g *graph) add(name identity, state vm.State, from link) uint32 {
	id, added := g.states.add(name)
	if added {
		g.links = append(roomy(g.links, 1), from)
		g.frontier.push(state)
	}
	return id
}

// nextExpansions returns what the pool has made of the next states. Where a pool is not worth while, it
// returns one empty expansion, which absorb fills in on the main machine.
func (g *graph) nextExpansions() []expansion {
	if g.pool == nil && g.Workers > 1 && len(g.nodes) >= poolAfter && g.frontier.length >= leastBatch {
		g.pool = newPool(g)
	}
	if g.pool != nil {
		if ahead := g.pool.expand(&g.frontier); len(ahead) > 0 {
			return ahead
		}
	}
	g.next[0].needsMain = true
	return g.next[:]
}

// prefetch has the processor fetch the places of many states in the table at once. Looking them up one
// by one would wait for memory each time.
func (g *graph) prefetch(expansions []expansion) {
	for i := range expansions {
		g.states.visited.prefetch(expansions[i].arrivals)
	}
}

// absorb takes the next state off the frontier, and adds its node, its edges and its new successors.
func (g *graph) absorb(e *expansion) (*Failure, error) {
	id, packed := uint32(len(g.nodes)), g.frontier.pop()
	if e.needsMain {
		g.pool.finish()
		g.arena.reset()
		g.main.expand(packed, e, &g.arena)
		g.states.visited.prefetch(e.arrivals)
	}
	g.machine.Work += e.work
	g.arrivals += len(e.arrivals)
	g.sampled, g.outcome.Settles = g.sampled || e.sampled, g.outcome.Settles || e.settles

	edges := g.addNode(e.node, len(e.arrivals))
	loops := false // an edge leads to this state or an earlier one, as one from a cycle's last state must
	for i := range e.arrivals {
		a := &e.arrivals[i]
		to := g.add(g.identify(a.hash, kept(e.arena.locksets, a.locksets)), kept(e.arena.words, a.state), link{id, uint32(i)})
		renumbering := g.renumberings.add(kept(e.arena.orders, a.order))
		edges[i] = edge{to: to, label: a.label, renumbering: renumbering, mover: a.mover, effects: a.effects}
		loops = loops || to <= id
	}
	if e.settling && loops {
		g.spinning[id] = slices.Clone(packed)
	}
	if e.stuck != "" && g.wants(e.stuck) {
		return g.report(g.failureAt(e.stuck, id)), nil
	}
	return g.judge(e.halt, e.learned, id, uint32(len(e.arrivals)))
}

// addNode adds the node of the next state, and returns the room for its edges.
func (g *graph) addNode(n node, edges int) (room []edge) {
	n.firstEdge, room = g.edges.extend(edges)
	g.nodes = append(roomy(g.nodes, 1), n)
	return room
}

// judge returns what ends the search after a move, if anything does.
func (g *graph) judge(halt *vm.Halt, learned bool, from, move uint32) (*Failure, error) {
	switch {
	case learned:
		return nil, errLearned
	case halt == nil || halt.Fault == "":
		return nil, Trouble(halt)
	}
	return g.report(g.failureAt(halt.Fault, from, move)), nil
}

// failureAt returns the failure that lies the given moves beyond a state.
func (g *graph) failureAt(kind fault.Kind, id uint32, then ...uint32) *Failure {
	g.pool.finish()
	return g.failure(kind, g.resolve(g.origin, append(pathTo(g.links, id), then...)))
}

// endRound looks at the cycles of the round, and passes each Settle that waits for nothing but spinners.
func (g *graph) endRound() (*Failure, error) {
	failure, settled := g.examineCycles()
	if failure != nil {
		return failure, nil
	}
	m := g.machine
	g.roundStart = uint32(len(g.nodes))
	for _, id := range settled {
		g.outcome.Settles = true
		m.Load(g.main.expander.Restore(vm.State(nil).Unpack(g.spinning[id])))
		halt := m.Step(vm.Move{Goroutine: m.Settler().ID})
		g.sampled = g.sampled || m.Effects&vm.Approximated != 0
		if failure, err := g.judge(halt, m.Effects&vm.Learned != 0, id, settleMove); failure != nil || err != nil {
			return failure, err
		}
		g.reach(link{id, settleMove})
	}
	clear(g.spinning)
	return nil, nil
}
