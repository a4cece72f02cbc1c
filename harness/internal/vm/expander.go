package vm

// Expander works out where the moves of saved states lead. It does so on a machine, unless its memo
// has the answer. Either way the results and the machine's Work are the same.
//
// The states that it returns may be collapsed. Only an Expander with the same Parts can open those.
type Expander struct {
	m *Machine
	collapser
	memo     memo
	state    State
	loaded   bool // the state is the latest that the machine has loaded
	moved    bool // and a step has been made since
	moves    []Move
	locksets []Hash
}

// NewExpander returns an expander that uses a started machine. It is good until the Facts grow.
func NewExpander(m *Machine, parts *Parts) *Expander {
	x := &Expander{m: m}
	// Virtual clocks and watches look at the other goroutines after each step.
	if m.uses(Symmetry) && m.uses(Memo) && m.AlarmSite == nil && m.findWatch() == noWatch {
		x.parts = parts
	}
	x.memo = memo{collapser: &x.collapser}
	return x
}

// Successor is where a move leads. Its slices are valid until the next move is made.
type Successor struct {
	Label   uint32
	Effects Effects
	Halt    *Halt // if set, or if the step has Learned, there is no state

	State    State
	Order    []int32 // as from [Machine.Save]
	Hash     Hash
	Locksets []Hash
}

// Open begins on a state, which must stay as it is until the next is opened.
func (x *Expander) Open(state State) Offers {
	x.state, x.loaded = state, false
	offers := Offers{Moves: x.moves[:0], Complete: true, Required: -1, Settler: -1}
	if !x.memo.open(state, &offers) {
		offers = x.Machine().Offers(x.moves[:0])
		x.memo.noteOffers(&offers)
	}
	x.moves = offers.Moves
	return offers
}

// Machine returns the machine in the open state.
func (x *Expander) Machine() *Machine {
	switch {
	case !x.loaded:
		x.m.Load(x.open(x.state))
	case x.moved:
		x.m.Rewind()
	}
	x.loaded, x.moved = true, false
	return x.m
}

// Mirrors reports whether a goroutine is just like the one before it, in the history too. Its moves
// then need not be made: they lead to the same states, with the two in each other's places.
func (x *Expander) Mirrors(id int) bool {
	if x.memo.active() {
		return x.memo.twin(id)
	}
	after := x.m.loaded.after
	return x.m.Twin(id) && (len(after) == 0 || after[id-1] == after[id])
}

// Make makes a move in the open state.
func (x *Expander) Make(move Move, to *Successor) {
	if work, ok := x.memo.recallStep(move, to); ok {
		x.m.Work += work
		return
	}

	// Twins are goroutines that are just alike (see [Machine.Twin]). The first of them always moves in the
	// mover's stead, so that the order of the goroutines afterwards does not depend on the history.
	m, mover := x.Machine(), move.Goroutine
	for ; m.Twin(move.Goroutine); move.Goroutine-- {
		m.SwapTwins(move.Goroutine)
	}
	x.moved = true
	before := m.Work
	*to = Successor{Label: m.Label(move), Halt: m.Step(move)}
	to.Effects = m.Effects
	if to.Halt != nil || to.Effects&Learned != 0 {
		return
	}
	work := m.Work - before
	x.Save(to)
	x.memo.noteStep(m, move, to, work)
	for id := move.Goroutine + 1; id <= mover; id++ {
		SwapInOrder(to.Order, id)
	}
}

// Save fills in a successor with the state of the machine, however that got there.
func (x *Expander) Save(to *Successor) {
	to.State, to.Order = x.m.Save()
	to.State = x.collapse(x.m, to.State)
	to.Hash = to.State.Hash()
	x.locksets = x.m.Locksets(to.Hash, x.locksets[:0])
	to.Locksets = x.locksets
}

// Restore returns a state in the form that a machine can load. It is valid until the expander is next used.
func (x *Expander) Restore(state State) State { return x.open(state) }

// SwapInOrder exchanges a goroutine and the one before it, in the order that a Save has returned.
func SwapInOrder(order []int32, id int) {
	for i, former := range order {
		switch int(former) {
		case id - 1:
			order[i]++
		case id:
			order[i]--
		}
	}
}
