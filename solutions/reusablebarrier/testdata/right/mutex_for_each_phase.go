// Each phase has its own mutex, and closes one turnstile before it opens the other.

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
		b.second.Wait()
		b.first.Signal()
	}
	b.mutex.Signal()
	b.first.Wait()
	b.first.Signal()

	b.leaving.Wait()
	b.count--
	if b.count == 0 {
		b.first.Wait()
		b.second.Signal()
	}
	b.leaving.Signal()
	b.second.Wait()
	b.second.Signal()
}
