// Two preloaded barriers that reset their own counts, one after the other.

package reusablebarrier

import "turnstile/harness/prim"

type Barrier struct{ first, second *phase }

type phase struct {
	n, count    int
	mutex, gate *prim.Semaphore
}

func New(n int) *Barrier { return &Barrier{newPhase(n), newPhase(n)} }

func newPhase(n int) *phase {
	return &phase{n: n, mutex: prim.NewSemaphore(1), gate: prim.NewSemaphore(0)}
}

func (b *Barrier) Wait() {
	b.first.wait()
	b.second.wait()
}

func (p *phase) wait() {
	p.mutex.Wait()
	p.count++
	if p.count == p.n {
		p.count = 0
		p.gate.SignalN(p.n)
	}
	p.mutex.Signal()
	p.gate.Wait()
}
