package vm

import "slices"

// texts is a table of distinct strings, so that equal strings are equal words.
type texts struct {
	all    []string
	own    map[string]Word // the numbers of those that it has added itself
	parent *texts          // holds the first of all, and is only read
	bytes  int             // about how much memory its own take
}

func newTexts(constants []string) *texts {
	t := &texts{all: slices.Clone(constants), own: make(map[string]Word, len(constants))}
	for id, s := range constants {
		t.own[s] = Word(id)
	}
	return t
}

// extend returns a table that starts as t, and leaves that alone.
func (t *texts) extend() *texts {
	return &texts{all: slices.Clip(t.all), parent: t}
}

func (m *Machine) text(id Word) string { return m.texts.all[id] }

// intern returns the number of a string, which it adds to the table if it is new.
func (m *Machine) intern(s string) Word {
	const overhead = 64 // bytes that the table needs for each string
	m.charge(len(s) / bytesPerWord)
	for t := m.texts; t != nil; t = t.parent {
		if id, ok := t.own[s]; ok {
			return id
		}
	}
	t := m.texts
	t.bytes += len(s) + overhead
	if t.bytes > maxText {
		refuse(tooMuchText)
	}
	if t.own == nil {
		t.own = map[string]Word{}
	}
	id := Word(len(t.all))
	t.all, t.own[s] = append(t.all, s), id
	return id
}
