package explore

import (
	"slices"
	"sync"
	"sync/atomic"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// A worker works out where the moves of a state lead, and changes nothing in the graph. Several can
// therefore work at once. The graph takes in their results in the order of the states, so it comes
// out the same for any number of them.
type worker struct {
	graph    *graph // only read
	machine  *vm.Machine
	expander *vm.Expander
	state    vm.State
	key      []byte
	novel    visited  // the arrivals that it has packed since it last forgot
	words    vm.State // the states that the moves of one state lead to
	ends     []int    // of each of those
	warmth   uint32   // only keeps the compiler from dropping a load

	// What its expansions point into.
	arrivals []arrival
	packed   []byte
	orders   []int32
	locksets []vm.Hash

	_ [128]byte // keeps the next worker, which another processor runs, out of these cache lines
}

func newWorker(g *graph, machine *vm.Machine) *worker {
	return &worker{graph: g, machine: machine, expander: vm.NewExpander(machine, &g.parts)}
}

// expansion is what the moves of one state lead to.
type expansion struct {
	node
	arrivals []arrival
	stuck    fault.Kind // if it has no moves
	halt     *vm.Halt   // ended the move after the last arrival
	learned  bool       // likewise
	settles  bool
	// needsMain says that no worker of the pool has expanded the state, or that one has made facts or
	// strings that only its own machine knows. So the search expands it on the main machine.
	needsMain bool
	work      int
}

// arrival is an edge to a state that may have no number yet.
type arrival struct {
	edge
	identity
	size              int    // of the state, in words
	known, renumbered bool   // the edge has its target, and its renumbering
	packed            []byte // unless an earlier arrival has it
	order             []int32
}

// forget invalidates the worker's expansions.
func (w *worker) forget() {
	w.arrivals, w.packed, w.orders, w.locksets = w.arrivals[:0], w.packed[:0], w.orders[:0], w.locksets[:0]
	w.novel.clear()
}

// expand makes every move of a state.
func (w *worker) expand(packed []byte, e *expansion) {
	m, x := w.machine, w.expander
	first, work := len(w.arrivals), m.Work
	w.state = w.state[:0].Unpack(packed)
	offers := x.Open(w.state)
	*e = expansion{node: node{goroutines: uint16(offers.Goroutines), required: int16(offers.Required), sampled: !offers.Complete}}
	moves := offers.Moves
	switch {
	case len(moves) > 0:
		e.settling = offers.Settler >= 0
	case offers.Settler >= 0:
		e.settles, moves = true, append(moves, vm.Move{Goroutine: offers.Settler})
	default:
		e.stuck = stuck(x.Machine())
	}

	w.words, w.ends = w.words[:0], append(w.ends[:0], 0)
	var next vm.Successor
	for _, move := range moves {
		if !e.settles && x.Mirrors(move.Goroutine) {
			w.mirror(w.arrivals[first+slices.Index(moves, vm.Move{Goroutine: move.Goroutine - 1, Choice: move.Choice})])
			continue
		}
		x.Make(move, &next)
		e.halt, e.learned = next.Halt, next.Effects&vm.Learned != 0
		if e.halt != nil || e.learned {
			break
		}
		e.sampled = e.sampled || next.Effects&vm.Approximated != 0
		w.arrive(move.Goroutine, &next)
	}
	e.arrivals, e.work, m.Work = w.arrivals[first:], m.Work-work, work
	w.lookUp(e.arrivals)
}

// arrive adds a successor to the arrivals.
func (w *worker) arrive(mover int, next *vm.Successor) {
	w.words = append(w.words, next.State...)
	w.ends = append(w.ends, len(w.words))
	w.arrivals = append(w.arrivals, arrival{
		edge:     edge{label: next.Label, mover: uint16(mover), effects: next.Effects},
		identity: w.graph.identify(next.Hash, keep(&w.locksets, next.Locksets)),
		size:     next.State.Size(),
		order:    keep(&w.orders, next.Order),
	})
}

// keep returns a copy of items at the end of a buffer.
func keep[T any](buffer *[]T, items []T) []T {
	*buffer = append(*buffer, items...)
	return (*buffer)[len(*buffer)-len(items):]
}

// mirror adds the arrival that the mover's twin makes.
func (w *worker) mirror(a arrival) {
	a.mover++
	a.order = keep(&w.orders, a.order)
	vm.SwapInOrder(a.order, int(a.mover))
	w.arrivals, w.ends = append(w.arrivals, a), append(w.ends, len(w.words))
	w.machine.Work += 1 + len(a.order)/4
}

// lookUp looks up the arrivals of one expansion together, so that their cache misses overlap.
func (w *worker) lookUp(arrivals []arrival) {
	g := w.graph
	for i := range arrivals {
		w.warmth += g.states.visited.touch(arrivals[i].hash)
	}
	for i := range arrivals {
		a := &arrivals[i]
		a.renumbering, a.renumbered = g.renumberings.number(a.order, &w.key)
		a.to, a.known = g.states.number(a.identity)
		if a.known {
			continue
		}
		if _, added := w.novel.add(a.whole()); added {
			start := len(w.packed)
			w.packed = w.words[w.ends[i]:w.ends[i+1]].Pack(w.packed)
			a.packed = w.packed[start:]
		}
	}
}

// How a pool shares out the states. Few are not worth its while, and nor are huge ones.
const (
	poolAfter  = 4096 // states
	share      = 32   // states that a worker takes at a time
	batch      = 64 * share
	batchBytes = 1 << 20
	batchWork  = 1 << 20 // for each worker
)

// pool is workers on forks of the search's machine.
type pool struct {
	workers    []*worker
	states     [][]byte
	expansions [batch]expansion
}

func newPool(g *graph) *pool {
	p := new(pool)
	for range g.Workers {
		p.workers = append(p.workers, newWorker(g, g.machine.Fork()))
	}
	return p
}

// expand expands some of the oldest states of the frontier, and leaves them there.
func (p *pool) expand(f *frontier) []expansion {
	p.states = f.peek(p.states[:0], batch, batchBytes)
	var next atomic.Int64
	var working sync.WaitGroup
	for _, w := range p.workers {
		working.Go(func() { p.work(w, &next) })
	}
	working.Wait()
	return p.expansions[:min(int(next.Load()), len(p.states))]
}

func (p *pool) work(w *worker, next *atomic.Int64) {
	w.forget()
	w.machine.CatchUp()
	for work := 0; work < batchWork; {
		from := int(next.Add(share)) - share
		if from >= len(p.states) {
			return
		}
		for i := from; i < min(from+share, len(p.states)); i++ {
			e := &p.expansions[i]
			w.expand(p.states[i], e)
			e.needsMain = e.learned || w.machine.Strayed()
			if e.needsMain {
				w.machine.CatchUp()
				w.novel.clear()
			}
			work += e.work
		}
	}
}
