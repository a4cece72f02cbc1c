// Tickets behind a plain test-and-set, whose loser doubles its pause without limit.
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
	losses  []int
}

func New(n int) *Lock { return &Lock{n: int32(n), losses: make([]int, n)} }

func (l *Lock) Lock(id int) {
	for l.guard.TestAndSet() {
		l.losses[id]++
		if l.losses[id] < 0 {
			panic("too many")
		}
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
