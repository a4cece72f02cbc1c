// One preloaded barrier that resets its own count. A fast goroutine takes a slow one's permit.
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
		b.count = 0
		b.turnstile.SignalN(b.n)
	}
	b.mutex.Signal()
	b.turnstile.Wait()
}
