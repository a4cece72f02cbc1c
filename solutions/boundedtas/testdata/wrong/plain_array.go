// The waiting array is plain: right on paper, but a race in Go.
//
// want: race

package boundedtas

import (
	"runtime"

	"turnstile/harness/prim"
)

type Lock struct {
	held    prim.Flag
	waiting []bool
}

func New(n int) *Lock {
	return &Lock{waiting: make([]bool, n)}
}

func (l *Lock) Lock(id int) {
	l.waiting[id] = true
	for l.waiting[id] && l.held.TestAndSet() {
		runtime.Gosched()
	}
	l.waiting[id] = false
}

func (l *Lock) Unlock(id int) {
	n := len(l.waiting)
	for next := (id + 1) % n; next != id; next = (next + 1) % n {
		if l.waiting[next] {
			l.waiting[next] = false
			return
		}
	}
	l.held.Clear()
}
