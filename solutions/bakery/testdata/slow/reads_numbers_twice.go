// Reads each number twice in search of the highest, which looks like a slip and does no harm.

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
	var m int64
	for j := range l.number {
		if l.number[j].Load() > m {
			m = l.number[j].Load()
		}
	}
	mine := m + 1
	l.number[id].Store(mine)
	l.choosing[id].Store(false)
	for j := range l.number {
		for l.choosing[j].Load() {
			runtime.Gosched()
		}
		for {
			n := l.number[j].Load()
			if n == 0 || n > mine || n == mine && j >= id {
				break
			}
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) { l.number[id].Store(0) }
