package vm

import "slices"

// Where the parts of states recur (see [Parts]), the same step is made again and again. A memo remembers
// a step by its scene and its mover. To recall it is to sort the other bystanders in among the goroutines
// that it left. That gives just what Step and Save would, collapsed, and needs no machine.

// memo is the steps that an Expander remembers. A large search waits for memory more than for anything
// else, so what belongs to one scene lies together.
type memo struct {
	*collapser
	scenes []scene // by the number of the part

	// The open state, if it is collapsed.
	state      State
	scene      *scene
	roles      []role     // by ID
	options    [][]option // likewise
	staged     []int32    // the IDs of the goroutines that belong to the scene
	bystanders []placed   // the others

	sorted   []placed
	recalled State
	order    []int32
}

// mostOptions bounds the memory that all the memos of a search take together.
const mostOptions = 1 << 20

// role says who a goroutine is in a scene. For a bystander that is the number of its snapshot. For another
// it is negative, and counts down through the staged goroutines.
type role int32

// scene holds the options of each role that has been seen in it, in order of the roles.
type scene struct {
	roles   []role // for each option
	options []option
}

// option is a move or, for a goroutine that has none, the fact that it is blocked.
type option struct {
	blocked  bool
	complete bool // none of the goroutine's moves is left out
	known    bool // the outcome is filled in
	choice   int
	outcome
}

// outcome is what a step leaves, but for the other bystanders.
type outcome struct {
	effects Effects
	count   uint8 // of those left
	growth  int16 // of the state, in words
	label   uint32
	work    uint32 // of the step alone
	scene   uint32
	left    [5]placed // the staged goroutines, the mover and those that it has started
}

// placed is a goroutine that is to be sorted into a state.
type placed struct {
	key      Word
	snapshot uint32
	// former is its ID before the step. An outcome has instead its index among the staged goroutines, or
	// wasMover, or the ID of a new goroutine, which is higher than any such index.
	former int32
}

const wasMover = -1

func (p placed) before(q placed) bool { return p.key < q.key || p.key == q.key && p.former < q.former }

func (mm *memo) active() bool { return mm.state != nil }

// optionsOf returns the options of a goroutine of the open state, if any are known, and where they belong.
func (mm *memo) optionsOf(id int) (options []option, at int) {
	roles := mm.scene.roles
	at, _ = slices.BinarySearch(roles, mm.roles[id])
	end := at
	for end < len(roles) && roles[end] == mm.roles[id] {
		end++
	}
	return mm.scene.options[at:end], at
}

// open begins on a state, and reports whether it has filled in all the offers.
func (mm *memo) open(state State, offers *Offers) (all bool) {
	mm.state = nil
	if !state.isCollapsed() {
		return false
	}
	if missing := int(state[0]) + 1 - len(mm.scenes); missing > 0 {
		mm.scenes = append(mm.scenes, make([]scene, missing)...)
	}
	mm.state, mm.scene, all = state, &mm.scenes[state[0]], true
	mm.roles, mm.options, mm.staged, mm.bystanders = mm.roles[:0], mm.options[:0], mm.staged[:0], mm.bystanders[:0]
	offers.Goroutines = len(state.snapshots())
	for id, number := range state.snapshots() {
		snapshot := mm.part(number)
		if isBystander(snapshot.words) {
			mm.bystanders = append(mm.bystanders, placed{snapshot.signature, uint32(number), int32(id)})
			mm.roles = append(mm.roles, role(number))
		} else {
			mm.staged = append(mm.staged, int32(id))
			mm.roles = append(mm.roles, role(-len(mm.staged)))
		}
		if offers.Required < 0 && snapshot.words[0]&requiredBit != 0 {
			offers.Required = id
		}
		options, _ := mm.optionsOf(id)
		mm.options, all = append(mm.options, options), all && len(options) > 0
		for i := range options {
			if o := &options[i]; !o.blocked {
				offers.Moves, offers.Complete = append(offers.Moves, Move{id, o.choice}), offers.Complete && o.complete
			}
		}
	}
	return all
}

// noteOffers adds the options of each goroutine that is new to the scene. The machine is in the open state.
func (mm *memo) noteOffers(m *Machine, offers *Offers) {
	if !mm.active() || offers.Settler >= 0 || mm.parts.options.Load() >= mostOptions {
		mm.state = nil
		return
	}
	for id, g := range m.goroutines {
		options, at := mm.optionsOf(id)
		if len(options) > 0 {
			continue
		}
		options = nil
		for _, move := range offers.Moves {
			if move.Goroutine == id {
				options = append(options, option{choice: move.Choice, complete: m.outcomes(g) <= maxChoices})
			}
		}
		if len(options) == 0 {
			options = append(options, option{blocked: true})
		}
		mm.scene.roles = slices.Insert(mm.scene.roles, at, slices.Repeat(mm.roles[id:id+1], len(options))...)
		mm.scene.options = slices.Insert(mm.scene.options, at, options...)
		mm.parts.options.Add(int64(len(options)))
	}
	for id := range mm.options { // they may have moved
		mm.options[id], _ = mm.optionsOf(id)
	}
}

// twin is [Machine.Twin].
func (mm *memo) twin(id int) bool {
	snapshots := mm.state.snapshots()
	return id > 0 && snapshots[id] == snapshots[id-1] && mm.part(snapshots[id]).words[0]&asleepBit == 0
}

// optionOf returns the option of a move that the open state allows.
func (mm *memo) optionOf(move Move) *option {
	options := mm.options[move.Goroutine]
	for options[0].choice != move.Choice {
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
	for position, member := range m.saver.members {
		p := placed{member.key, uint32(to.State.snapshots()[position]), int32(member.goroutine.ID)}
		switch index := slices.Index(mm.staged, p.former); {
		case index >= 0:
			p.former = int32(index)
		case int(p.former) == move.Goroutine:
			p.former = wasMover
		case int(p.former) < len(mm.roles):
			continue
		}
		// Between sleepers with one key the IDs decide, and their order is part of the new scene.
		tied := o.count > 0 && o.left[o.count-1].key == p.key && member.goroutine.Asleep
		if tied || int(o.count) == len(o.left) {
			return
		}
		o.left[o.count] = p
		o.count++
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
	*to = Successor{Label: o.label, Effects: o.effects, State: mm.recalled, Order: order, Hash: mm.recalled.Hash()}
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
	for _, p := range o.left[:o.count] {
		switch {
		case p.former == wasMover:
			p.former = mover
		case int(p.former) < len(mm.staged):
			p.former = mm.staged[p.former]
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
