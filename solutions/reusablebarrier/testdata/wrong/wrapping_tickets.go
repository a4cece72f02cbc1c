// The ticket wraps at 256, which is harmless only if n is a power of two.
//
// want: deadlock
// needs: 256 calls

package reusablebarrier

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

type Barrier struct {
	n       int64
	tickets atomic.Int64
	gates   [2]*prim.Semaphore
}

func New(n int) *Barrier {
	return &Barrier{n: int64(n), gates: [2]*prim.Semaphore{prim.NewSemaphore(0), prim.NewSemaphore(0)}}
}

func (b *Barrier) Wait() {
	ticket := int64(uint8(b.tickets.Add(1) - 1))
	gate := b.gates[ticket/b.n%2]
	if ticket%b.n == b.n-1 {
		gate.SignalN(int(b.n - 1))
	} else {
		gate.Wait()
	}
}
