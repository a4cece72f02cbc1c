// A mutex for each phase, with the next turnstile opened before the last is closed.
//
// want: race, deadlock

package reusablebarrier

import "turnstile/harness/prim"

type Barrier struct {
	n, count                      int
	mutex, leaving, first, second *prim.Semaphore
}

func New(n int) *Barrier {
	return &Barrier{
		n:     n,
		mutex: prim.NewSemaphore(1), leaving: prim.NewSemaphore(1),
		first: prim.NewSemaphore(0), second: prim.NewSemaphore(1),
	}
}

func (b *Barrier) Wait() {
	b.mutex.Wait()
	b.count++
	if b.count == b.n {
		b.first.Signal()
		b.second.Wait()
	}
	b.mutex.Signal()
	b.first.Wait()
	b.first.Signal()

	b.leaving.Wait()
	b.count--
	if b.count == 0 {
		b.second.Signal()
		b.first.Wait()
	}
	b.leaving.Signal()
	b.second.Wait()
	b.second.Signal()
}
