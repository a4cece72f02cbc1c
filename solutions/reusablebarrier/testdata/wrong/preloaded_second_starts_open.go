// Preloaded turnstiles, with the second starting at 1.
//
// want: safety

package reusablebarrier

import "turnstile/harness/prim"

type Barrier struct {
	n, count             int
	mutex, first, second *prim.Semaphore
}

func New(n int) *Barrier {
	return &Barrier{n: n, mutex: prim.NewSemaphore(1), first: prim.NewSemaphore(0), second: prim.NewSemaphore(1)}
}

func (b *Barrier) Wait() {
	b.mutex.Wait()
	b.count++
	if b.count == b.n {
		b.first.SignalN(b.n)
	}
	b.mutex.Signal()
	b.first.Wait()

	b.mutex.Wait()
	b.count--
	if b.count == 0 {
		b.second.SignalN(b.n)
	}
	b.mutex.Signal()
	b.second.Wait()
}
