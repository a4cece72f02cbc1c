package vm

// Recalls reports whether the expander has made all moves of the open state without its machine.
func (x *Expander) Recalls() bool { return !x.loaded }

// HasCheckpoint reports whether the machine has a checkpoint that still holds.
func (m *Machine) HasCheckpoint() bool { return m.started != nil && m.started.holdsFor(m) }

// TakeCheckpoint makes the machine's present state the one that Start goes back to.
func (m *Machine) TakeCheckpoint() { m.takeCheckpoint(0, 0) }
