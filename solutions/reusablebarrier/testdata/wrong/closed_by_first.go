// One turnstile, closed by the first to leave, with the others still behind it.
//
// want: deadlock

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

	b.mutex.Wait()
	if b.count == b.n {
		b.turnstile.Wait()
	}
	b.count--
	b.mutex.Signal()
}
