package vm

import (
	"slices"
	"strings"
)

// When goroutines share only a few flags and locks, a million states may be made of a hundred memories
// and a hundred snapshots, and the same step is made again and again. A memo remembers it.
//
// A goroutine that is awake and has no footprint is a bystander: another's step does not depend on it,
// and leaves it as it is. All the rest of a state is the scene. A step is remembered by its scene and
// its mover. To recall it is to put the bystanders in among the goroutines that it left. That gives
// just what Save would, as long as bystanders have no say in where objects go. So a step is remembered
// only if the package-level variables lead to the whole heap, and no object has moved.

// memo is what an Expander remembers.
type memo struct {
	m      *Machine
	scenes map[string]*scene
	words  int // how much it holds
	credit int // rises with each step that is recalled, and falls otherwise; at 0 the memo is given up

	// The open state, if active.
	active bool
	scene  *scene
	cast   []actor // by ID
	staged []int32 // the IDs of the goroutines that belong to the scene
	key    []Word

	// Buffers for a recalled state.
	sorted    []placed
	positions []Word
	state     State
	order     []int32
}

// What a memo may cost.
const (
	longestRemembered = 512     // words of a state
	memoWords         = 1 << 22 // in all
	firstCredit       = 1 << 13
	costOfUseless     = 8 // in credit, for a step that cannot be remembered; a state costs 1
)

// scene holds what each goroutine can do in it.
type scene struct {
	staged     []*role
	bystanders map[string]*role // by snapshot
}

// actor is a goroutine of the open state.
type actor struct {
	words     []Word // its snapshot
	bystander bool
	*role     // nil if it is new to the scene
}

// role is what a goroutine can do in a scene.
type role struct {
	signature Word
	choices   []int
	complete  bool
	outcomes  []*outcome // by index in choices; nil if not remembered
}

// outcome is the state after a step, without the other bystanders.
type outcome struct {
	label   uint32
	effects Effects
	work    int // of the step alone
	layout      // its rest is only the waits and the orphans, with indices in left for positions
	left    []placed
}

// placed is a goroutine that is to be sorted into a state.
type placed struct {
	words []Word
	key   Word
	// former is its ID before the step. In an outcome it is instead the index among the staged goroutines;
	// or wasMover; or, for a new goroutine, its ID, which is higher than any such index.
	former int32
	index  int32 // in the outcome, or -1 for a bystander
}

const wasMover = -1

func newMemo(m *Machine) memo {
	// Virtual clocks and watches look at other goroutines after each step.
	if !m.uses(Symmetry) || !m.uses(Memo) || m.AlarmSite != nil || m.findWatch() != noWatch {
		return memo{}
	}
	return memo{m: m, scenes: map[string]*scene{}, credit: firstCredit}
}

// open divides a state into its scene and its bystanders, and reports whether the memo is active there.
func (mm *memo) open(state State) bool {
	mm.active = false
	if mm.credit <= 0 {
		mm.scenes = nil
		return false
	}
	mm.credit--
	l := state.layout()
	if len(state) > longestRemembered || l.flags&historyBit != 0 {
		mm.credit -= costOfUseless
		return false
	}

	rest, key := l.rest, append(mm.key[:0], l.memory...)
	mm.cast, mm.staged = mm.cast[:0], mm.staged[:0]
	for id := range int32(l.goroutines) {
		size, depth := mm.m.measure(rest)
		if depth > usualDepth { // loading it costs Work
			return false
		}
		bystander := rest[0]&lowHalf&^requiredBit == 0
		if !bystander {
			key, mm.staged = append(key, rest[:size]...), append(mm.staged, id)
		}
		mm.cast, rest = append(mm.cast, actor{words: rest[:size], bystander: bystander}), rest[size:]
	}
	waits := len(key)
	first, second := l.counts()
	mm.key = append(append(key, rest...), first, second)
	renumberSleepers(mm.key[waits:waits+2*l.waits], func(id Word) Word { return Word(slices.Index(mm.staged, int32(id))) })

	mm.scene = mm.scenes[asString(mm.key)]
	if mm.scene == nil && mm.words < memoWords {
		mm.scene = &scene{staged: make([]*role, len(mm.staged)), bystanders: map[string]*role{}}
		mm.scenes[strings.Clone(asString(mm.key))] = mm.scene
		mm.words += 2 * len(mm.key)
	}
	mm.active = mm.scene != nil
	return mm.active
}

// renumberSleepers changes the position in each of a state's waits.
func renumberSleepers(waits []Word, to func(position Word) Word) {
	for i := 1; i < len(waits); i += 2 {
		waits[i] = to(waits[i]>>32)<<32 | waits[i]&lowHalf
	}
}

// recallOffers finds each goroutine's role, and reports whether that has completed the offers.
func (mm *memo) recallOffers(offers *Offers) (all bool) {
	all = true
	offers.Goroutines = len(mm.cast)
	staged := mm.scene.staged
	for id := range mm.cast {
		a := &mm.cast[id]
		if a.bystander {
			a.role = mm.scene.bystanders[asString(a.words)]
		} else {
			a.role, staged = staged[0], staged[1:]
		}
		if a.role == nil {
			all = false
			continue
		}
		for _, choice := range a.choices {
			offers.Moves = append(offers.Moves, Move{id, choice})
		}
		offers.Complete = offers.Complete && a.complete
		if offers.Required < 0 && a.words[0]&requiredBit != 0 {
			offers.Required = id
		}
	}
	return all
}

// noteOffers gives a role to each goroutine that lacks one. The machine is in the open state.
func (mm *memo) noteOffers(offers *Offers) {
	if offers.Settler >= 0 { // only scenarios settle, and their objects belong to goroutines
		mm.active, mm.credit = false, 0
	}
	if !mm.active {
		return
	}
	for id, g := range mm.m.goroutines {
		a := &mm.cast[id]
		if a.role != nil {
			continue
		}
		a.role = &role{signature: g.saved.signature, complete: !mm.m.Runnable(g) || mm.m.outcomes(g) <= maxChoices}
		for _, move := range offers.Moves {
			if move.Goroutine == id {
				a.choices, a.outcomes = append(a.choices, move.Choice), append(a.outcomes, nil)
			}
		}
		switch {
		case !a.bystander:
			mm.scene.staged[slices.Index(mm.staged, int32(id))] = a.role
		case !mm.twin(id): // or else the first twin's role, in which its steps are noted, would be lost
			mm.scene.bystanders[strings.Clone(asString(a.words))] = a.role
		}
		mm.words += 2 * len(a.words)
	}
}

func (mm *memo) twin(id int) bool {
	return id > 0 && mm.cast[id].signature == mm.cast[id-1].signature &&
		mm.cast[id].words[0]&asleepBit == 0 && slices.Equal(mm.cast[id].words, mm.cast[id-1].words)
}

// outcomeOf returns the place of a move's outcome.
func (mm *memo) outcomeOf(move Move) **outcome {
	r := mm.cast[move.Goroutine].role
	return &r.outcomes[slices.Index(r.choices, move.Choice)]
}

// noteStep remembers the step that the machine has just made and saved, if it can.
func (mm *memo) noteStep(move Move, to *Successor, work int) {
	if !mm.active || mm.words >= memoWords {
		return
	}
	m := mm.m
	if !m.couldDoWithoutBystanders() {
		mm.credit -= costOfUseless
		return
	}
	o := &outcome{label: to.Label, effects: to.Effects, work: work, layout: State(slices.Clone(to.State)).layout()}
	mm.positions = mm.positions[:0]
	for _, member := range m.saver.members {
		size, former := len(member.scalars)+len(member.pointers), int32(member.goroutine.ID)
		words := o.rest[:size]
		o.rest, mm.positions = o.rest[size:], append(mm.positions, Word(len(o.left)))
		switch id := int(former); {
		case id >= len(mm.cast):
		case !mm.cast[id].bystander:
			former = int32(slices.Index(mm.staged, former))
		case id == move.Goroutine:
			former = wasMover
		default:
			continue
		}
		o.left = append(o.left, placed{words, member.key, former, int32(len(o.left))})
	}
	renumberSleepers(o.rest[:2*o.waits], func(position Word) Word { return mm.positions[position] })
	*mm.outcomeOf(move) = o
	mm.words += 2 * len(to.State)
}

// couldDoWithoutBystanders reports whether the step since the latest Load or Rewind, and the Save after
// it, would have come out the same with any other bystanders.
func (m *Machine) couldDoWithoutBystanders() bool {
	s := &m.saver
	if m.sawBystanders || !s.rooted || s.tied || m.Strayed() ||
		slices.ContainsFunc(m.waits, func(w wait) bool { return w.unordered() }) {
		return false
	}
	end := m.romEnd + Word(len(m.loaded.memory))
	for base := m.heapStart + 1; base <= end; base += 1 + Word(m.sizeOf(base<<32)) {
		if moved, _ := s.known(base << 32); moved != base<<32 {
			return false
		}
	}
	return true
}

// recallStep fills in the label, effects, state and order of a move's successor, if it can.
func (mm *memo) recallStep(move Move, to *Successor) bool {
	if !mm.active {
		return false
	}
	o := *mm.outcomeOf(move)
	if o == nil || !mm.sort(o, move.Goroutine) {
		return false
	}
	state, order := append(mm.state[:0], o.memory...), mm.order[:0]
	mm.positions = slices.Grow(mm.positions[:0], len(o.left))[:len(o.left)]
	for position, p := range mm.sorted {
		state, order = append(state, p.words...), append(order, p.former)
		if p.index >= 0 {
			mm.positions[p.index] = Word(position)
		}
	}
	waits := len(state)
	first, second := o.counts()
	state = append(append(state, o.rest...), first, second, 0)
	renumberSleepers(state[waits:waits+2*o.waits], func(index Word) Word { return mm.positions[index] })

	mm.state, mm.order = state, order
	mm.credit++
	mm.m.Work += o.work + workOfSave(len(state)-1, len(order))
	to.Label, to.Effects, to.Halt, to.State, to.Order = o.label, o.effects, nil, state, order
	return true
}

// sort orders the bystanders and the goroutines of an outcome as Save does. It reports false if there is
// a tie that Save would break by looking at the heap.
func (mm *memo) sort(o *outcome, mover int) bool {
	sorted := mm.sorted[:0]
	for id := range mm.cast {
		if a := &mm.cast[id]; a.bystander && id != mover {
			sorted = append(sorted, placed{a.words, a.signature, int32(id), -1})
		}
	}
	for _, p := range o.left {
		switch {
		case p.former == wasMover:
			p.former = int32(mover)
		case int(p.former) < len(mm.staged):
			p.former = mm.staged[p.former]
		}
		i := len(sorted)
		sorted = append(sorted, p)
		for ; i > 0 && (sorted[i-1].key > p.key || sorted[i-1].key == p.key && sorted[i-1].former > p.former); i-- {
			sorted[i] = sorted[i-1]
		}
		sorted[i] = p
	}
	mm.sorted = sorted
	for i := 1; i < len(sorted); i++ {
		if sorted[i-1].key == sorted[i].key && !slices.Equal(sorted[i-1].words, sorted[i].words) {
			return false
		}
	}
	return true
}
