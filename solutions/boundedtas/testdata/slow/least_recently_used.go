// Aravind's lock with unbounded dates: a goroutine yields to each waiter whose last entry is older.

package boundedtas

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	wants, stage []atomic.Bool
	date         []atomic.Int64
}

func New(n int) *Lock {
	l := &Lock{make([]atomic.Bool, n), make([]atomic.Bool, n), make([]atomic.Int64, n)}
	for id := range n {
		l.date[id].Store(int64(id))
	}
	return l
}

func (l *Lock) alone(id int) bool {
	for j := range l.stage {
		if j != id && l.stage[j].Load() {
			return false
		}
	}
	return true
}

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	for {
		l.stage[id].Store(false)
		for j := range l.wants {
			for j != id && l.wants[j].Load() && l.date[j].Load() < l.date[id].Load() {
				runtime.Gosched()
			}
		}
		l.stage[id].Store(true)
		if l.alone(id) {
			return
		}
	}
}

func (l *Lock) Unlock(id int) {
	var latest int64
	for j := range l.date {
		latest = max(latest, l.date[j].Load())
	}
	l.date[id].Store(latest + 1)
	l.stage[id].Store(false)
	l.wants[id].Store(false)
}
