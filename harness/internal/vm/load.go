package vm

// loaded is the state of the latest Load, decoded, which Rewind goes back to.
type loaded struct {
	state State
	layout
	restored []*Goroutine
	starts   []int // where each one's snapshot begins in layout.rest
	queues   []wait
	orphans  []access
	past     history
	after    []epochs // each goroutine's, unless the history is empty
}

// Load puts a machine that has been started into a state that it saved. Its goroutines are numbered
// from 0.
func (m *Machine) Load(state State) {
	l := &m.loaded
	m.recycle(m.goroutines...)
	l.state = append(l.state[:0], state...)
	l.layout = l.state.layout()

	kept := min(len(l.restored), l.goroutines)
	m.spare = append(m.spare, l.restored[kept:]...)
	m.goroutines, m.nextID = append(m.goroutines[:0], l.restored[:kept]...), kept
	for m.nextID < l.goroutines {
		m.newGoroutine()
	}
	at := 0
	l.starts = l.starts[:0]
	for _, g := range m.goroutines {
		l.starts = append(l.starts, at)
		at += m.restore(g, l.rest[at:])
		m.sign(&g.saved)
	}
	l.restored = append(l.restored[:0], m.goroutines...)

	l.queues, l.orphans = l.queues[:0], l.orphans[:0]
	for range l.waits {
		key, sleeper := l.rest[at], l.rest[at+1]
		l.queues = append(l.queues, wait{key: key, goroutine: l.restored[sleeper>>32], arm: int(sleeper & lowHalf)})
		at += 2
	}
	for ; at < len(l.rest); at += 2 {
		l.orphans = append(l.orphans, accessAt(l.rest[at], l.rest[at+1]))
	}
	l.loadHistory()
	m.Rewind()
}

// loadHistory reads what saveHistory wrote.
func (l *loaded) loadHistory() {
	h, words := &l.past, l.history
	h.reset(l.flags&historyBit != 0)
	l.after = l.after[:0]
	if len(words) == 0 {
		return
	}
	accesses, words := words[0], words[1:]
	for range accesses {
		a := accessAt(words[0], words[1])
		h.accesses, h.used, words = append(h.accesses, a), h.used|1<<a.epoch, words[2:]
	}
	for range l.goroutines {
		l.after, words = append(l.after, epochs(words[0])), words[1:]
	}
	for ; len(words) > 0; words = words[2:] {
		h.keys = append(h.keys, key{words[0], epochs(words[1])})
	}
}

// Rewind undoes all steps since the latest Load. It copies the whole of memory back, but restores only
// the goroutines that those steps have touched, which makes it several times cheaper than a Load.
func (m *Machine) Rewind() {
	l := &m.loaded
	m.mem = append(m.mem[:m.romEnd], l.memory...)
	m.collectAt = 2*len(m.mem) + smallHeap
	if m.nextID > len(l.restored) || len(m.goroutines) != len(l.restored) {
		m.recycle(m.goroutines...)
		m.goroutines, m.nextID = append(m.goroutines[:0], l.restored...), len(l.restored)
	}
	for i, g := range l.restored {
		if g.touched {
			m.restore(g, l.rest[l.starts[i]:])
		}
		g.after = 0
	}
	for i, after := range l.after {
		l.restored[i].after = after
	}
	m.history.copyFrom(&l.past)
	m.waits, m.orphans = append(m.waits[:0], l.queues...), append(m.orphans[:0], l.orphans...)
	m.solo = l.flags&soloBit != 0
}
