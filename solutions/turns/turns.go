// Package turns makes goroutines act one after another, round a ring.
package turns

import "turnstile/harness/prim"

// Ring passes the turn from each goroutine to the next.
//
// Invariant: there is one permit in all. It lies in the semaphore of the goroutine whose turn it
// is, or that goroutine has taken it and is acting.
type Ring struct {
	turnCame []*prim.Semaphore
}

// New returns a ring of n goroutines, n ≥ 1, in which it is the turn of goroutine 0.
func New(n int) *Ring {
	r := &Ring{turnCame: make([]*prim.Semaphore, n)}
	for id := range n {
		r.turnCame[id] = prim.NewSemaphore(0)
	}
	r.turnCame[0].Signal()
	return r
}

// Do waits for the turn of goroutine id, calls act and passes the turn on.
func (r *Ring) Do(id int, act func()) {
	next := (id + 1) % len(r.turnCame)
	r.turnCame[id].Wait()
	act()
	r.turnCame[next].Signal()
}
