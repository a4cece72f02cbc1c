// The bakery algorithm, which needs no flag.

package boundedtas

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
	mine := l.highest() + 1
	l.number[id].Store(mine)
	l.choosing[id].Store(false)

	for other := range l.number {
		if other == id {
			continue
		}
		for l.choosing[other].Load() {
			runtime.Gosched()
		}
		for l.ahead(other, id, mine) {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) {
	l.number[id].Store(0)
}

func (l *Lock) highest() (highest int64) {
	for i := range l.number {
		highest = max(highest, l.number[i].Load())
	}
	return highest
}

func (l *Lock) ahead(other, id int, mine int64) bool {
	theirs := l.number[other].Load()
	return theirs != 0 && (theirs < mine || theirs == mine && other < id)
}
