package vm

// Recalls reports whether the expander has made all moves of the open state without its machine.
func (x *Expander) Recalls() bool { return !x.loaded }
