package vm

import "slices"

// Where the parts of states recur (see [Parts]), the same step is made again and again. A memo remembers
// a step by its scene and its mover. To recall it is to sort the other bystanders in among the goroutines
// that it left. That gives just what Step and Save would, collapsed, and needs no machine.

// memo is the steps that an Expander remembers.
type memo struct {
	*collapser
	roles map[casting]*role

	// The open state, if it is collapsed.
	state      State
	cast       []*role  // by ID; nil for a goroutine that is new to the scene
	staged     []int32  // the IDs of the goroutines that belong to the scene
	bystanders []placed // the others

	sorted   []placed
	recalled State
	order    []int32
}

// mostRoles bounds the memory of a memo.
const mostRoles = 1 << 18

// casting is a goroutine in a scene: a bystander by its snapshot, and another by its index among the staged.
type casting struct {
	scene uint32
	who   int32 // negative for an index
}

// role is what a goroutine can do in a scene.
type role struct {
	choices  []int
	complete bool
	outcomes []*outcome // by index in choices; nil if not remembered
}

// outcome is what a step leaves, but for the other bystanders.
type outcome struct {
	label   uint32
	effects Effects
	work    int // of the step alone
	growth  int // of the state, in words
	scene   Word
	left    []placed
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

// open begins on a state, and reports whether it has filled in all the offers.
func (mm *memo) open(state State, offers *Offers) (all bool) {
	mm.state = nil
	if !state.isCollapsed() {
		return false
	}
	mm.state, mm.cast, mm.staged, mm.bystanders, all = state, mm.cast[:0], mm.staged[:0], mm.bystanders[:0], true
	offers.Goroutines = len(state.snapshots())
	for id, number := range state.snapshots() {
		snapshot := mm.part(number)
		if isBystander(snapshot.words) {
			mm.bystanders = append(mm.bystanders, placed{snapshot.signature, uint32(number), int32(id)})
		} else {
			mm.staged = append(mm.staged, int32(id))
		}
		if offers.Required < 0 && snapshot.words[0]&requiredBit != 0 {
			offers.Required = id
		}
		r := mm.roles[mm.casting(id)]
		mm.cast = append(mm.cast, r)
		if r == nil {
			all = false
			continue
		}
		for _, choice := range r.choices {
			offers.Moves = append(offers.Moves, Move{id, choice})
		}
		offers.Complete = offers.Complete && r.complete
	}
	return all
}

func (mm *memo) casting(id int) casting {
	if index := slices.Index(mm.staged, int32(id)); index >= 0 {
		return casting{uint32(mm.state[0]), int32(-1 - index)}
	}
	return casting{uint32(mm.state[0]), int32(mm.state.snapshots()[id])}
}

// noteOffers gives a role to each goroutine that lacks one. The machine is in the open state.
func (mm *memo) noteOffers(m *Machine, offers *Offers) {
	if !mm.active() || offers.Settler >= 0 || len(mm.roles) >= mostRoles {
		mm.state = nil
		return
	}
	for id, g := range m.goroutines {
		if mm.cast[id] == nil && mm.twin(id) {
			mm.cast[id] = mm.cast[id-1]
		}
		if mm.cast[id] == nil {
			mm.cast[id] = newRole(m, g, offers.Moves)
		}
		mm.roles[mm.casting(id)] = mm.cast[id]
	}
}

func newRole(m *Machine, g *Goroutine, moves []Move) *role {
	r := &role{complete: !m.Runnable(g) || m.outcomes(g) <= maxChoices}
	for _, move := range moves {
		if move.Goroutine == g.ID {
			r.choices, r.outcomes = append(r.choices, move.Choice), append(r.outcomes, nil)
		}
	}
	return r
}

// twin is [Machine.Twin].
func (mm *memo) twin(id int) bool {
	snapshots := mm.state.snapshots()
	return id > 0 && snapshots[id] == snapshots[id-1] && mm.part(snapshots[id]).words[0]&asleepBit == 0
}

// outcomeOf returns the place of a move's outcome.
func (mm *memo) outcomeOf(move Move) **outcome {
	r := mm.cast[move.Goroutine]
	return &r.outcomes[slices.Index(r.choices, move.Choice)]
}

// noteStep remembers the step that m has just made and saved, unless other bystanders could change it.
func (mm *memo) noteStep(m *Machine, move Move, to *Successor, work int) {
	if !mm.active() || !to.State.isCollapsed() || m.sawBystanders || m.saver.tied || m.Strayed() || m.objectsHaveMoved() {
		return
	}
	o := &outcome{label: to.Label, effects: to.Effects, work: work, growth: to.State.Size() - mm.state.Size(), scene: to.State[0]}
	for position, member := range m.saver.members {
		p := placed{member.key, uint32(to.State.snapshots()[position]), int32(member.goroutine.ID)}
		switch index := slices.Index(mm.staged, p.former); {
		case index >= 0:
			p.former = int32(index)
		case int(p.former) == move.Goroutine:
			p.former = wasMover
		case int(p.former) < len(mm.cast):
			continue
		}
		if last := len(o.left) - 1; last >= 0 && o.left[last].key == p.key && member.goroutine.Asleep {
			return // their IDs decide their order, which is part of the new scene
		}
		o.left = append(o.left, p)
	}
	*mm.outcomeOf(move) = o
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
	o := *mm.outcomeOf(move)
	if o == nil {
		return 0, false
	}
	sorted := mm.sort(o, int32(move.Goroutine))
	state, order := append(mm.recalled[:0], o.scene), mm.order[:0]
	for i, p := range sorted {
		if i > 0 && p.key == sorted[i-1].key && p.snapshot != sorted[i-1].snapshot {
			return 0, false // Save would break this tie by looking at the heap
		}
		state, order = append(state, Word(p.snapshot)), append(order, p.former)
	}
	size := mm.state.Size() + o.growth
	if size > longestCollapsed {
		return 0, false
	}
	mm.recalled, mm.order = state.seal(size), order
	*to = Successor{Label: o.label, Effects: o.effects, State: mm.recalled, Order: order, Hash: mm.recalled.Hash()}
	return o.work + workOfSave(size-1, len(order)), true
}

// sort orders the goroutines of an outcome and the other bystanders as Save does.
func (mm *memo) sort(o *outcome, mover int32) []placed {
	sorted := mm.sorted[:0]
	for _, p := range mm.bystanders {
		if p.former != mover {
			sorted = append(sorted, p)
		}
	}
	for _, p := range o.left {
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
