// Each id draws from numbers of its own, so there are no ties to break.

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
	n := int64(len(l.number))
	l.choosing[id].Store(true)
	var top int64
	for j := range l.number {
		top = max(top, l.number[j].Load())
	}
	mine := (top/n+1)*n + int64(id)
	l.number[id].Store(mine)
	l.choosing[id].Store(false)
	for j := range l.number {
		for l.choosing[j].Load() {
			runtime.Gosched()
		}
		for n := l.number[j].Load(); n != 0 && n < mine; n = l.number[j].Load() {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) { l.number[id].Store(0) }
