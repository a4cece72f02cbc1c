package vm

import "slices"

// A saved state refers to strings by their numbers, and holds only under the Facts that it was made with.
// So a machine can share states only with its forks, which begin with the same strings and facts. A fork
// that makes a new string or learns a fact does so for itself alone, until it is told to CatchUp.

// Fork returns a machine that can load the states of m, which has been started. Forks may run at the
// same time as each other, but not as m, whose strings they read.
func (m *Machine) Fork() *Machine {
	config := m.Config
	config.Facts = m.Facts.Clone()
	return &Machine{Image: m.Image, Config: config, mem: slices.Clone(m.mem[:m.romEnd]), texts: m.texts.extend(), parent: m}
}

// Strayed reports whether a fork has made a string that its parent has no number for. What it has
// saved since then means nothing to the parent.
func (m *Machine) Strayed() bool { return m.parent != nil && m.texts.bytes > 0 }

// CatchUp gives a fork the strings and the facts of its parent, and no others. If it kept a fact of its
// own, it could make the step that taught it that again, and this time not report it as Learned.
func (m *Machine) CatchUp() {
	m.texts = m.parent.texts.extend()
	m.Facts.copyFrom(m.parent.Facts)
}
