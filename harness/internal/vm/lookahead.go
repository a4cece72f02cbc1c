package vm

// Some questions about a state are answered by trying something out: whether a goroutine only spins,
// and whom it would wake. That is done on a second machine, which leaves the first as it is.

// lookAhead is the second machine, and what it has cost.
type lookAhead struct {
	machine *Machine
	work    int
	facts   Facts // for a trial that is to teach nothing
}

// LookAheadWork returns the part of Work that was spent on trying things out, not on the program's run.
func (m *Machine) LookAheadWork() int { return m.ahead.work }

// throwawayFacts returns a copy of the facts, which is valid until the next call.
func (m *Machine) throwawayFacts() *Facts {
	m.ahead.facts.copyFrom(m.Facts)
	return &m.ahead.facts
}

// tryOut runs try on a copy of the present state, in which each goroutine's ID is its position.
func (m *Machine) tryOut(try func(ahead *Machine)) {
	ahead := m.ahead.machine
	if ahead == nil {
		ahead = m.Fork()
		ahead.Recording, ahead.Print, ahead.Observer = false, nil, nil
		ahead.watchFunc = noWatch
		m.ahead.machine = ahead
	}
	before := m.Work
	ahead.Facts, ahead.texts, ahead.Work = m.Facts, m.texts.extend(), 0
	state, _ := m.Save()
	ahead.Load(state)
	try(ahead)
	m.Work += ahead.Work
	m.ahead.work += m.Work - before
}
