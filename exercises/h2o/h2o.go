// Package h2o groups goroutines into molecules of water. README.md has the task.
package h2o

// Factory makes one molecule at a time.
type Factory struct {
	// Your fields go here.
}

// New returns a factory with no atoms in it.
func New() *Factory {
	panic("TODO: make a factory")
}

// Hydrogen calls bond once the caller is part of a molecule.
func (f *Factory) Hydrogen(bond func()) {
	panic("TODO: wait for another hydrogen and an oxygen")
}

// Oxygen calls bond once the caller is part of a molecule.
func (f *Factory) Oxygen(bond func()) {
	panic("TODO: wait for two hydrogens")
}
