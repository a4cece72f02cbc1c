// The last CountDown opens a turnstile, which each waiter leaves open behind it.

package latch

import (
	"sync/atomic"

	"turnstile/harness/prim"
)

type Latch struct {
	count     atomic.Int64
	turnstile *prim.Semaphore
}

func New(n int) *Latch {
	l := &Latch{turnstile: prim.NewSemaphore(0)}
	l.count.Store(int64(n))
	return l
}

func (l *Latch) CountDown() {
	if l.count.Add(-1) == 0 {
		l.turnstile.Signal()
	}
}

func (l *Latch) Wait() {
	l.turnstile.Wait()
	l.turnstile.Signal()
}
