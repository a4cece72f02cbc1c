// Peterson's algorithm on plain variables: right on paper, but a race in Go.
//
// want: race

package peterson

import "runtime"

type Lock struct {
	wants [2]bool
	turn  int
}

func New() *Lock {
	return new(Lock)
}

func (l *Lock) Lock(id int) {
	other := 1 - id
	l.wants[id] = true
	l.turn = other
	for l.wants[other] && l.turn == other {
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.wants[id] = false
}
