// No mutex around the count, so an arrival can be lost.
//
// want: race, deadlock

package barrier

import "turnstile/harness/prim"

type Barrier struct {
	n, count  int
	turnstile *prim.Semaphore
}

func New(n int) *Barrier { return &Barrier{n: n, turnstile: prim.NewSemaphore(0)} }

func (b *Barrier) Wait() {
	b.count++
	if b.count == b.n {
		b.turnstile.Signal()
	}
	b.turnstile.Wait()
	b.turnstile.Signal()
}
