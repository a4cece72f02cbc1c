// Package multiplex lets a limited number of goroutines in at once.
package multiplex

import "turnstile/harness/prim"

// Multiplex is a room for a limited number of goroutines.
//
// Invariant: the free places and the goroutines inside add up to n.
type Multiplex struct {
	places *prim.Semaphore
}

// New returns an empty room for n goroutines, n ≥ 1.
func New(n int) *Multiplex {
	return &Multiplex{places: prim.NewSemaphore(n)}
}

// Enter waits until there is room, and takes it.
func (m *Multiplex) Enter() {
	m.places.Wait()
}

// Leave gives the caller's place up.
func (m *Multiplex) Leave() {
	m.places.Signal()
}
