// With n = 257. Ticket and id share a word, ticket<<8|id. 0 and 256 draw at once or in turn, and their
// words compare wrongly.
//
// want: safety
// needs: n above 256

package bakery

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	choosing []atomic.Bool
	number   []atomic.Int64
}

func New(n int) *Lock {
	return &Lock{choosing: make([]atomic.Bool, n), number: make([]atomic.Int64, n)}
}
func (l *Lock) Lock(id int) {
	l.choosing[id].Store(true)
	var top int64
	for j := range l.number {
		top = max(top, l.number[j].Load()>>8)
	}
	mine := (top+1)<<8 | int64(id)
	l.number[id].Store(mine)
	l.choosing[id].Store(false)
	for j := range l.number {
		for l.choosing[j].Load() {
			runtime.Gosched()
		}
		for {
			if t := l.number[j].Load(); t == 0 || t >= mine {
				break
			}
			runtime.Gosched()
		}
	}
}
func (l *Lock) Unlock(id int) { l.number[id].Store(0) }
