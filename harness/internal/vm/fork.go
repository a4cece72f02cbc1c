package vm

import "slices"

// Fork returns a machine that can load the states of m, which has been started. Forks may run at the
// same time as each other, but not as m.
func (m *Machine) Fork() *Machine {
	config := m.Config
	config.Facts = m.Facts.Clone()
	return &Machine{Image: m.Image, Config: config, mem: slices.Clone(m.mem[:m.romEnd]), texts: m.texts.extend(), forked: true}
}

// Strayed reports whether a fork has made a string that its parent has no number for. What it has
// saved since then means nothing to the parent.
func (m *Machine) Strayed() bool { return m.forked && m.texts.bytes > 0 }

// CatchUp gives a fork the strings of its parent, and no others.
func (m *Machine) CatchUp() { m.texts = m.texts.parent.extend() }
