// Two turnstiles. The last to reach each closes the other one, and then opens it.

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
		b.second.Wait()
		b.first.Signal()
	}
	b.mutex.Signal()
	b.first.Wait()
	b.first.Signal()

	b.mutex.Wait()
	b.count--
	if b.count == 0 {
		b.first.Wait()
		b.second.Signal()
	}
	b.mutex.Signal()
	b.second.Wait()
	b.second.Signal()
}
