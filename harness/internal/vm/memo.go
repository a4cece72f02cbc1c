package vm

import (
	"math"
	"slices"
)

// Where the parts of states recur (see [Parts]), the same step is made again and again. A memo remembers
// a step by its scene and its mover. To recall it is to sort the other bystanders in among the goroutines
// that it left. That gives just what Step and Save would, collapsed, and needs no machine.
//
// The goroutines that belong to a scene, because they are asleep or have a footprint, are called staged.

// memo is the steps that an Expander remembers.
type memo struct {
	*collapser
	table optionTable

	// The open state, if it is collapsed.
	state      State
	roles      []role     // by ID
	options    [][]option // likewise
	staged     []int32    // the IDs of the goroutines that belong to the scene
	bystanders []placed   // the others

	// Buffers.
	sorted   []placed
	recalled State
	order    []int32
}

// mostOptions bounds the memory that all the memos of a search take together.
const mostOptions = 1 << 20

// role says who a goroutine is in which scene. The upper half is the number of the scene. For a bystander
// the lower half is the number of its snapshot, and for another its index among the staged goroutines.
type role uint64

const stagedBit role = 1 << 31

// option is a move or, for a goroutine that has none, the fact that it is blocked. A large search waits
// for memory more than for anything else, so an option just fills one cache line.
type option struct {
	outcome
	choice  int16
	blocked bool
	known   bool // the outcome is filled in
}

// outcome is what a step leaves, but for the other bystanders.
type outcome struct {
	label   uint32
	work    uint32 // of the step alone
	scene   uint32
	growth  int16 // of the state, in words
	effects Effects
	count   uint8       // how much of left is in use
	left    [5]survivor // the staged goroutines, the mover and those that it has started
}

// survivor is a goroutine as a step leaves it.
type survivor struct {
	snapshot uint32
	rank     uint16 // what its places in the queues add to its signature, to make its key
	// who is its index among the staged goroutines, or wasMover, or the ID of a new goroutine, which is
	// higher than any such index.
	who int16
}

const wasMover = -1

// placed is a goroutine that is to be sorted into a state.
type placed struct {
	key      Word
	snapshot uint32
	former   int32 // its ID before the step
}

func (p placed) before(q placed) bool { return p.key < q.key || p.key == q.key && p.former < q.former }

// active reports whether the memo is in use for the open state.
func (mm *memo) active() bool { return mm.state != nil }

// open begins on a state. It fills in the offers and reports true if it knows the options of every
// goroutine there. Otherwise the caller must ask the machine, and then call noteOffers.
func (mm *memo) open(state State, offers *Offers) (all bool) {
	mm.state = nil
	if !state.isCollapsed() {
		return false
	}
	mm.state = state
	mm.roles, mm.staged, mm.bystanders = mm.roles[:0], mm.staged[:0], mm.bystanders[:0]
	offers.Goroutines = len(state.snapshots())
	scene := role(state[0]) << 32
	for id, number := range state.snapshots() {
		snapshot := mm.part(number)
		if isBystander(snapshot.words) {
			mm.roles = append(mm.roles, scene|role(number))
			mm.bystanders = append(mm.bystanders, placed{snapshot.signature, uint32(number), int32(id)})
		} else {
			mm.roles = append(mm.roles, scene|stagedBit|role(len(mm.staged)))
			mm.staged = append(mm.staged, int32(id))
		}
		if offers.Required < 0 && snapshot.words[0]&requiredBit != 0 {
			offers.Required = id
		}
	}

	mm.options = mm.table.findAll(mm.options[:0], mm.roles)
	for id, options := range mm.options {
		if len(options) == 0 {
			return false
		}
		for i := range options {
			if !options[i].blocked {
				offers.Moves = append(offers.Moves, Move{id, int(options[i].choice)})
			}
		}
	}
	return true
}

// noteOffers adds the options of each goroutine that is new to the scene. If it cannot, the memo is not
// used for this state.
func (mm *memo) noteOffers(offers *Offers) {
	tooLarge := func(move Move) bool { return move.Choice > math.MaxInt16 }
	if !mm.active() || offers.Settler >= 0 || !offers.Complete || slices.ContainsFunc(offers.Moves, tooLarge) ||
		mm.parts.options.Load() >= mostOptions {
		mm.state = nil
		return
	}
	for id, role := range mm.roles {
		if len(mm.table.find(role)) > 0 {
			continue
		}
		options := make([]option, 0, 4)
		for _, move := range offers.Moves {
			if move.Goroutine == id {
				options = append(options, option{choice: int16(move.Choice)})
			}
		}
		if len(options) == 0 {
			options = append(options, option{blocked: true})
		}
		mm.table.add(role, options)
		mm.parts.options.Add(int64(len(options)))
	}
	mm.options = mm.table.findAll(mm.options[:0], mm.roles)
}

// twin is [Machine.Twin].
func (mm *memo) twin(id int) bool {
	snapshots := mm.state.snapshots()
	return id > 0 && snapshots[id] == snapshots[id-1] && mm.part(snapshots[id]).words[0]&asleepBit == 0
}

// optionOf returns the option of a move that the open state allows.
func (mm *memo) optionOf(move Move) *option {
	options := mm.options[move.Goroutine]
	for int(options[0].choice) != move.Choice {
		options = options[1:]
	}
	return &options[0]
}

// noteStep remembers the step that m has just made and saved, unless other bystanders could change it.
func (mm *memo) noteStep(m *Machine, move Move, to *Successor, work int) {
	if !mm.active() || !to.State.isCollapsed() || m.sawBystanders || m.saver.tied || m.Strayed() || m.objectsHaveMoved() {
		return
	}
	o := outcome{
		label: to.Label, effects: to.Effects, work: uint32(work),
		growth: int16(to.State.Size() - mm.state.Size()), scene: uint32(to.State[0]),
	}
	var lastKey Word
	for position, member := range m.saver.members {
		who := member.goroutine.ID
		index := slices.Index(mm.staged, int32(who))
		switch {
		case index >= 0:
			who = index
		case who == move.Goroutine:
			who = wasMover
		case who < len(mm.roles): // another bystander
			continue
		}
		// Between sleepers with one key the IDs decide, and their order is part of the new scene.
		tied := o.count > 0 && lastKey == member.key && member.goroutine.Asleep
		rank := member.key - member.signature
		if tied || int(o.count) == len(o.left) || rank > math.MaxUint16 {
			return
		}
		o.left[o.count] = survivor{uint32(to.State.snapshots()[position]), uint16(rank), int16(who)}
		o.count++
		lastKey = member.key
	}
	option := mm.optionOf(move)
	option.outcome, option.known = o, true
}

// objectsHaveMoved reports whether the latest Save has moved or dropped an object of the latest Load. A
// bystander that points to it would have changed.
func (m *Machine) objectsHaveMoved() bool {
	end := m.romEnd + Word(len(m.loaded.memory))
	for base := m.heapStart + 1; base <= end; base += 1 + Word(m.sizeOf(base<<32)) {
		if moved, _ := m.saver.known(base << 32); moved != base<<32 {
			return true
		}
	}
	return false
}

// recallStep fills in the successor of a move, and returns its work, if it can.
func (mm *memo) recallStep(move Move, to *Successor) (work int, ok bool) {
	if !mm.active() {
		return 0, false
	}
	o := mm.optionOf(move)
	if !o.known {
		return 0, false
	}
	sorted := mm.sort(&o.outcome, int32(move.Goroutine))
	state, order := append(mm.recalled[:0], Word(o.scene)), mm.order[:0]
	for i, p := range sorted {
		if i > 0 && p.key == sorted[i-1].key && p.snapshot != sorted[i-1].snapshot {
			return 0, false // Save would break this tie by looking at the heap
		}
		state, order = append(state, Word(p.snapshot)), append(order, p.former)
	}
	size := mm.state.Size() + int(o.growth)
	if size > longestCollapsed {
		return 0, false
	}
	mm.recalled, mm.order = state.seal(size), order
	to.Label, to.Effects, to.Halt = o.label, o.effects, nil
	to.State, to.Order, to.Hash, to.Locksets = mm.recalled, order, mm.recalled.Hash(), nil
	return int(o.work) + workOfSave(size-1, len(order)), true
}

// sort orders the goroutines of an outcome and the other bystanders as Save does.
func (mm *memo) sort(o *outcome, mover int32) []placed {
	sorted := mm.sorted[:0]
	for _, p := range mm.bystanders {
		if p.former != mover {
			sorted = append(sorted, p)
		}
	}
	for _, s := range o.left[:o.count] {
		p := placed{key: mm.part(Word(s.snapshot)).signature + Word(s.rank), snapshot: s.snapshot, former: int32(s.who)}
		switch {
		case s.who == wasMover:
			p.former = mover
		case int(s.who) < len(mm.staged):
			p.former = mm.staged[s.who]
		}
		i := len(sorted)
		sorted = append(sorted, p)
		for ; i > 0 && p.before(sorted[i-1]); i-- {
			sorted[i] = sorted[i-1]
		}
		sorted[i] = p
	}
	mm.sorted = sorted
	return sorted
}
