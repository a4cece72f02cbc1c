// A spinning barrier.
//
// want: busy-wait

package reusablebarrier

import (
	"runtime"
	"sync/atomic"
)

type Barrier struct {
	n       int64
	arrived atomic.Int64
}

func New(n int) *Barrier { return &Barrier{n: int64(n)} }

func (b *Barrier) Wait() {
	full := (b.arrived.Add(1) + b.n - 1) / b.n * b.n
	for b.arrived.Load() < full {
		runtime.Gosched()
	}
}
