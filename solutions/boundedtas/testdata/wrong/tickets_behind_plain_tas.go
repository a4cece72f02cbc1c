// With n = 2. A ticket lock whose dispenser is guarded by a plain test-and-set. 1 spins on the guard and
// finds it set each time, while 0 draws, enters and leaves for ever.
//
// want: starvation

package boundedtas

import (
	"runtime"
	"sync/atomic"
	"turnstile/harness/prim"
)

type Lock struct {
	guard   prim.Flag
	n, next int32
	serving atomic.Int32
}

func New(n int) *Lock { return &Lock{n: int32(n)} }
func (l *Lock) Lock(id int) {
	for l.guard.TestAndSet() {
		runtime.Gosched()
	}
	mine := l.next
	l.next = (mine + 1) % l.n
	l.guard.Clear()
	for l.serving.Load() != mine {
		runtime.Gosched()
	}
}
func (l *Lock) Unlock(id int) { l.serving.Store((l.serving.Load() + 1) % l.n) }
