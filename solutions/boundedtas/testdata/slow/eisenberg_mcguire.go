// The algorithm of Eisenberg and McGuire, which needs no test-and-set.

package boundedtas

import (
	"runtime"
	"sync/atomic"
)

const (
	idle = iota
	waiting
	active
)

type Lock struct {
	state []atomic.Int32
	turn  atomic.Int32
}

func New(n int) *Lock { return &Lock{state: make([]atomic.Int32, n)} }

func (l *Lock) Lock(id int) {
	n := len(l.state)
	for {
		l.state[id].Store(waiting)
		for i := int(l.turn.Load()); i != id; {
			if l.state[i].Load() == idle {
				i = (i + 1) % n
			} else {
				runtime.Gosched()
				i = int(l.turn.Load())
			}
		}
		l.state[id].Store(active)
		if l.alone(id) {
			if turn := int(l.turn.Load()); turn == id || l.state[turn].Load() == idle {
				l.turn.Store(int32(id))
				return
			}
		}
	}
}

func (l *Lock) alone(id int) bool {
	for i := range l.state {
		if i != id && l.state[i].Load() == active {
			return false
		}
	}
	return true
}

func (l *Lock) Unlock(id int) {
	next := (id + 1) % len(l.state)
	for l.state[next].Load() == idle {
		next = (next + 1) % len(l.state)
	}
	l.turn.Store(int32(next))
	l.state[id].Store(idle)
}
