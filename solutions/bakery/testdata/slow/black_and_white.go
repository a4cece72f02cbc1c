// Taubenfeld's black-and-white bakery, whose numbers never pass n.

package bakery

import (
	"runtime"
	"sync/atomic"
)

type ticket struct {
	white  bool
	number int
}

type Lock struct {
	white    atomic.Bool
	choosing []atomic.Bool
	tickets  []atomic.Pointer[ticket]
}

func New(n int) *Lock {
	return &Lock{choosing: make([]atomic.Bool, n), tickets: make([]atomic.Pointer[ticket], n)}
}

func (l *Lock) Lock(id int) {
	l.choosing[id].Store(true)
	mine := ticket{white: l.white.Load(), number: 1}
	for j := range l.tickets {
		if t := l.tickets[j].Load(); t != nil && t.white == mine.white {
			mine.number = max(mine.number, t.number+1)
		}
	}
	l.tickets[id].Store(&mine)
	l.choosing[id].Store(false)
	for j := range l.tickets {
		for l.choosing[j].Load() {
			runtime.Gosched()
		}
		for l.ahead(j, id, mine) {
			runtime.Gosched()
		}
	}
}

func (l *Lock) ahead(j, id int, mine ticket) bool {
	switch t := l.tickets[j].Load(); {
	case t == nil:
		return false
	case t.white != mine.white:
		return mine.white == l.white.Load()
	default:
		return t.number < mine.number || t.number == mine.number && j < id
	}
}

func (l *Lock) Unlock(id int) {
	l.white.Store(!l.tickets[id].Load().white)
	l.tickets[id].Store(nil)
}
