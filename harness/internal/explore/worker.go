package explore

import (
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// A worker works out where the moves of a state lead. It knows nothing of the graph, so several can work
// at once. The graph takes in their results in the order of the states, and comes out the same for any
// number of them.
type worker struct {
	machine  *vm.Machine
	expander *vm.Expander
	state    vm.State // the one that is being expanded

	_ [cacheLines]byte
}

// cacheLines is the padding that keeps what two processors write out of each other's cache lines.
const cacheLines = 128

func newWorker(machine *vm.Machine, parts *vm.Parts) *worker {
	return &worker{machine: machine, expander: vm.NewExpander(machine, parts)}
}

// expansion is what the moves of one state lead to.
type expansion struct {
	node
	arrivals []arrival
	arena    *arena     // holds the arrivals, and what they refer to
	stuck    fault.Kind // if it has no moves
	halt     *vm.Halt   // ended the move after the last arrival
	learned  bool       // the move after the last arrival added to the facts
	settles  bool       // its only move passes a Settle
	// needsMain says that no worker of the pool has expanded the state, or that one has made facts or
	// strings that only its own machine knows. So the search expands it on the main machine.
	needsMain bool
	work      int
}

// arrival is an edge whose target has no number yet.
type arrival struct {
	hash                   vm.Hash
	state, order, locksets span // of the arena's words, orders and locksets
	label                  uint32
	mover                  uint16
	effects                vm.Effects
}

// arena holds the results of a worker's expansions, which therefore allocate nothing.
type arena struct {
	arrivals []arrival
	words    []vm.Word
	orders   []int32
	locksets []vm.Hash

	_ [cacheLines]byte
}

// span is a part of one of an arena's lists.
type span struct{ start, end uint32 }

// keep appends items to one of an arena's lists, and returns where they are.
func keep[T any](list *[]T, items []T) span {
	start := len(*list)
	*list = append(*list, items...)
	return span{uint32(start), uint32(len(*list))}
}

// kept returns what keep has put in a list.
func kept[T any](list []T, at span) []T { return list[at.start:at.end] }

// reset makes the room of earlier expansions free again.
func (a *arena) reset() {
	a.arrivals, a.words, a.orders, a.locksets = a.arrivals[:0], a.words[:0], a.orders[:0], a.locksets[:0]
}

// expand makes every move of a state, up to one that halts or learns a fact. It fills in e, and keeps
// the successors in the given arena.
func (w *worker) expand(packed []byte, e *expansion, into *arena) {
	m, x := w.machine, w.expander
	first, work := len(into.arrivals), m.Work
	w.state = w.state[:0].Unpack(packed)
	offers := x.Open(w.state)
	n, moves := nodeOf(&offers)
	*e = expansion{node: n, arena: into, settles: len(moves) > len(offers.Moves)}
	if len(moves) == 0 {
		e.stuck = stuck(x.Machine())
	}

	var next vm.Successor
	for _, move := range moves {
		if !e.settles && x.Mirrors(move.Goroutine) {
			ofTwin := slices.Index(moves, vm.Move{Goroutine: move.Goroutine - 1, Choice: move.Choice})
			m.Work += into.mirror(into.arrivals[first+ofTwin])
			continue
		}
		x.Make(move, &next)
		e.halt, e.learned = next.Halt, next.Effects&vm.Learned != 0
		if e.halt != nil || e.learned {
			break
		}
		e.sampled = e.sampled || next.Effects&vm.Approximated != 0
		into.arrive(move.Goroutine, &next)
	}
	e.arrivals = into.arrivals[first:]
	// The graph counts the work when it takes the expansion in, which it may never do.
	e.work, m.Work = m.Work-work, work
}

func (a *arena) arrive(mover int, next *vm.Successor) {
	a.arrivals = append(a.arrivals, arrival{
		hash: next.Hash, label: next.Label, mover: uint16(mover), effects: next.Effects,
		state: keep(&a.words, next.State), order: keep(&a.orders, next.Order), locksets: keep(&a.locksets, next.Locksets),
	})
}

// mirror adds the arrival of a goroutine that is just like the one before it, given the arrival of that
// twin. The state is the same, with the two in each other's places. It returns what that counts as in work.
func (a *arena) mirror(twin arrival) (work int) {
	twin.mover++
	twin.order = keep(&a.orders, kept(a.orders, twin.order))
	order := kept(a.orders, twin.order)
	vm.SwapInOrder(order, int(twin.mover))
	a.arrivals = append(a.arrivals, twin)
	return 1 + len(order)/4
}
