// De Bruijn's lock lets others enter up to n(n-1)/2 times.
//
// want: starvation

package boundedtas

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	control []atomic.Int32
	turn    atomic.Int32
}

func New(n int) *Lock { return &Lock{control: make([]atomic.Int32, n)} }

func (l *Lock) first(id int) bool {
	n := len(l.control)
	for j := int(l.turn.Load()); j != id; j = (j + n - 1) % n {
		if l.control[j].Load() != 0 {
			return false
		}
	}
	return true
}

func (l *Lock) alone(id int) bool {
	for j := range l.control {
		if j != id && l.control[j].Load() == 2 {
			return false
		}
	}
	return true
}

func (l *Lock) Lock(id int) {
	for {
		l.control[id].Store(1)
		for !l.first(id) {
			runtime.Gosched()
		}
		l.control[id].Store(2)
		if l.alone(id) {
			return
		}
	}
}

func (l *Lock) Unlock(id int) {
	if turn := int(l.turn.Load()); turn == id || l.control[turn].Load() == 0 {
		l.turn.Store(int32((turn + len(l.control) - 1) % len(l.control)))
	}
	l.control[id].Store(0)
}
