// The single-use barrier, whose turnstile stays open.
//
// want: safety

package reusablebarrier

import "turnstile/harness/prim"

type Barrier struct {
	n, count         int
	mutex, turnstile *prim.Semaphore
}

func New(n int) *Barrier {
	return &Barrier{n: n, mutex: prim.NewSemaphore(1), turnstile: prim.NewSemaphore(0)}
}

func (b *Barrier) Wait() {
	b.mutex.Wait()
	b.count++
	if b.count == b.n {
		b.turnstile.Signal()
	}
	b.mutex.Signal()
	b.turnstile.Wait()
	b.turnstile.Signal()
}
