// Has room for 64 goroutines.
//
// want: panic
// needs: n above 64

package boundedtas

import (
	"runtime"
	"sync/atomic"

	"turnstile/harness/prim"
)

type Lock struct {
	held    prim.Flag
	n       int
	waiting [64]atomic.Bool
}

func New(n int) *Lock {
	return &Lock{n: n}
}

func (l *Lock) Lock(id int) {
	l.waiting[id].Store(true)
	for l.waiting[id].Load() && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id].Store(false)
}

func (l *Lock) Unlock(id int) {
	n := l.n
	for next := (id + 1) % n; next != id; next = (next + 1) % n {
		if l.waiting[next].Load() {
			l.waiting[next].Store(false)
			return
		}
	}
	l.held.Clear()
}
