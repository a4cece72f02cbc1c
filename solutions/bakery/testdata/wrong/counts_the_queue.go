// A number is the length of the queue, which may be less than the holder's.
//
// want: safety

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

func (l *Lock) Lock(id int) {
	l.choosing[id].Store(true)
	mine := int64(1)
	for j := range l.number {
		if l.number[j].Load() != 0 {
			mine++
		}
	}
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
