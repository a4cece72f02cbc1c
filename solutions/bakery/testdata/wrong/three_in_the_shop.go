// A newcomer draws no number while three others have one, so those who wait outside are in no order.
//
// want: starvation

package bakery

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	choosing []atomic.Bool
	number   []atomic.Int64
}

func New(n int) *Lock { return &Lock{make([]atomic.Bool, n), make([]atomic.Int64, n)} }

func (l *Lock) queued() (n int) {
	for j := range l.number {
		if l.number[j].Load() != 0 {
			n++
		}
	}
	return n
}

func (l *Lock) Lock(id int) {
	for l.queued() >= 3 {
		runtime.Gosched()
	}
	l.choosing[id].Store(true)
	var mine int64
	for j := range l.number {
		mine = max(mine, l.number[j].Load())
	}
	mine++
	l.number[id].Store(mine)
	l.choosing[id].Store(false)
	for j := range l.number {
		for l.choosing[j].Load() {
			runtime.Gosched()
		}
		for n := l.number[j].Load(); n != 0 && (n < mine || n == mine && j < id); n = l.number[j].Load() {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) { l.number[id].Store(0) }
