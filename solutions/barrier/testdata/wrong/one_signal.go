// The last to arrive signals once, and nobody passes the signal on.
//
// want: deadlock

package barrier

import "turnstile/harness/prim"

type Barrier struct {
	n, count    int
	mutex, gate *prim.Semaphore
}

func New(n int) *Barrier {
	return &Barrier{n: n, mutex: prim.NewSemaphore(1), gate: prim.NewSemaphore(0)}
}

func (b *Barrier) Wait() {
	b.mutex.Wait()
	b.count++
	if b.count == b.n {
		b.gate.Signal()
	}
	b.mutex.Signal()
	b.gate.Wait()
}
