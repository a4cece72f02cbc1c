// One word for each goroutine: -1 while it chooses, and then a number with its id built in.

package bakery

import (
	"runtime"
	"sync/atomic"
)

type Lock struct{ number []atomic.Int64 }

func New(n int) *Lock { return &Lock{make([]atomic.Int64, n)} }

func (l *Lock) Lock(id int) {
	l.number[id].Store(-1)
	var highest int64
	for i := range l.number {
		highest = max(highest, l.number[i].Load())
	}
	n := int64(len(l.number))
	mine := (highest/n+1)*n + int64(id)
	l.number[id].Store(mine)
	for i := range l.number {
		for theirs := l.number[i].Load(); theirs != 0 && theirs < mine; theirs = l.number[i].Load() {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) { l.number[id].Store(0) }
