// Package multiplex lets a limited number of goroutines in at once. README.md has the task.
package multiplex

// Multiplex is a room for a limited number of goroutines.
type Multiplex struct {
	// Your fields go here.
}

// New returns an empty room for n goroutines, n ≥ 1.
func New(n int) *Multiplex {
	panic("TODO: make room for n")
}

// Enter waits until there is room, and takes it.
func (m *Multiplex) Enter() {
	panic("TODO: wait for room")
}

// Leave gives the caller's place up.
func (m *Multiplex) Leave() {
	panic("TODO: make room for another")
}
