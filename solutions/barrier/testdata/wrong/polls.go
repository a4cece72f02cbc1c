// Polls the count, with a nap between looks.
//
// want: busy-wait

package barrier

import (
	"sync/atomic"
	"time"
)

type Barrier struct{ missing atomic.Int64 }

func New(n int) *Barrier {
	b := new(Barrier)
	b.missing.Store(int64(n))
	return b
}

func (b *Barrier) Wait() {
	b.missing.Add(-1)
	for b.missing.Load() > 0 {
		time.Sleep(time.Millisecond)
	}
}
