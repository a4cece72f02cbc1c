// Counts the arrivals, but the last one never opens the gate.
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
	b.mutex.Signal()
	b.gate.Wait()
}
