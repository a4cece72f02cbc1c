// Package reusablebarrier makes n goroutines wait for each other, round after round.
package reusablebarrier

import "turnstile/harness/prim"

// Barrier holds goroutines back until all of them have reached the same round.
//
// Invariant: a gate gets its n permits only when the other gate has none left, so a fast goroutine
// never finds a permit that was meant for a slow one.
type Barrier struct {
	n          int
	mutex      *prim.Semaphore // guards inside
	inside     int
	allArrived *prim.Semaphore
	allPassed  *prim.Semaphore
}

// New returns a barrier for n goroutines, n ≥ 1.
func New(n int) *Barrier {
	return &Barrier{
		n:          n,
		mutex:      prim.NewSemaphore(1),
		allArrived: prim.NewSemaphore(0),
		allPassed:  prim.NewSemaphore(0),
	}
}

// Wait returns once all n goroutines have called it as often as the caller has.
func (b *Barrier) Wait() {
	b.mutex.Wait()
	b.inside++
	if b.inside == b.n {
		b.allArrived.SignalN(b.n)
	}
	b.mutex.Signal()
	b.allArrived.Wait()

	b.mutex.Wait()
	b.inside--
	if b.inside == 0 {
		b.allPassed.SignalN(b.n)
	}
	b.mutex.Signal()
	b.allPassed.Wait()
}
