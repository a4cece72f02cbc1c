package vm

// optionTable is a memo's map from roles to their options. It is open-addressed, so that the lookups for
// all the goroutines of a state can wait for memory at the same time.
type optionTable struct {
	slots   []optionSlot // a power of two of them
	used    int
	room    []option // the rest of the block that the newest options are in
	fetched int      // only keeps the compiler from dropping the loads of findAll
}

type optionSlot struct {
	role    role
	options []option // none if the slot is free
}

// home returns the slot at which the search for a role begins.
func (t *optionTable) home(r role) int { return int(mix(0, Word(r))>>32) & (len(t.slots) - 1) }

// slot returns where a role is, or else where it belongs.
func (t *optionTable) slot(r role) *optionSlot {
	for i := t.home(r); ; i = (i + 1) & (len(t.slots) - 1) {
		if s := &t.slots[i]; s.role == r || s.options == nil {
			return s
		}
	}
}

// find returns the options of a role, if any are known.
func (t *optionTable) find(r role) []option {
	if t.used == 0 {
		return nil
	}
	return t.slot(r).options
}

// findAll appends what find returns for each role, and brings those options into the processor's cache.
// The sum has no meaning: its loads do not depend on each other, so the processor overlaps them.
func (t *optionTable) findAll(found [][]option, roles []role) [][]option {
	sum := 0
	if t.used > 0 {
		for _, r := range roles {
			sum += len(t.slots[t.home(r)].options)
		}
	}
	for _, r := range roles {
		options := t.find(r)
		if len(options) > 0 {
			sum += int(options[0].count)
		}
		found = append(found, options)
	}
	t.fetched = sum
	return found
}

// add gives a new role a copy of some options.
func (t *optionTable) add(r role, options []option) {
	const firstSlots, largestBlock = 64, 4096
	if 2*t.used >= len(t.slots) {
		old := t.slots
		t.slots = make([]optionSlot, max(firstSlots, 2*len(old)))
		for _, s := range old {
			if s.options != nil {
				*t.slot(s.role) = s
			}
		}
	}
	n := len(options)
	if len(t.room) < n {
		t.room = make([]option, max(n, min(t.used, largestBlock)))
	}
	copy(t.room, options)
	*t.slot(r) = optionSlot{r, t.room[:n:n]}
	t.room = t.room[n:]
	t.used++
}
