// Reads the count after the unlock. The logic is right, but in Go it is a race.
//
// want: race

package barrier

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
	b.mutex.Signal()
	if b.count == b.n {
		b.turnstile.Signal()
	}
	b.turnstile.Wait()
	b.turnstile.Signal()
}
