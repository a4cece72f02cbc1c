// Eisenberg and McGuire's lock serves the waiters in the order of their ids, not of their calls.
//
// want: starvation

package bakery

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	state []atomic.Int32
	turn  atomic.Int32
}

func New(n int) *Lock { return &Lock{state: make([]atomic.Int32, n)} }

func (l *Lock) Lock(id int) {
	n := len(l.state)
	for {
		l.state[id].Store(1)
		for j := int(l.turn.Load()); j != id; {
			if l.state[j].Load() != 0 {
				runtime.Gosched()
				j = int(l.turn.Load())
			} else {
				j = (j + 1) % n
			}
		}
		l.state[id].Store(2)
		j := 0
		for j < n && (j == id || l.state[j].Load() != 2) {
			j++
		}
		if turn := int(l.turn.Load()); j == n && (turn == id || l.state[turn].Load() == 0) {
			break
		}
	}
	l.turn.Store(int32(id))
}

func (l *Lock) Unlock(id int) {
	j := (id + 1) % len(l.state)
	for l.state[j].Load() == 0 {
		j = (j + 1) % len(l.state)
	}
	l.turn.Store(int32(j))
	l.state[id].Store(0)
}
