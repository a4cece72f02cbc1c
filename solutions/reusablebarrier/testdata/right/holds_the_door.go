// The last to arrive keeps the mutex, and it is passed from each waiter to the next. The last to leave
// gives it up.

package reusablebarrier

import "turnstile/harness/prim"

type Barrier struct {
	door, turnstile *prim.Semaphore
	n, inside       int
}

func New(n int) *Barrier {
	return &Barrier{door: prim.NewSemaphore(1), turnstile: prim.NewSemaphore(0), n: n}
}

func (b *Barrier) Wait() {
	b.door.Wait()
	if b.inside++; b.inside < b.n {
		b.door.Signal()
		b.turnstile.Wait()
	}
	if b.inside--; b.inside > 0 {
		b.turnstile.Signal()
	} else {
		b.door.Signal()
	}
}
