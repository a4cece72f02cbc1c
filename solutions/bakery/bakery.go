// Package bakery is a first-come, first-served lock, made from loads and stores.
package bakery

import (
	"runtime"
	"sync/atomic"
)

// Lock lets in one goroutine at a time, in order of arrival. The others spin.
//
// Invariant: the holder's (number, id) is less than that of any other goroutine that has a number
// and has finished choosing.
type Lock struct {
	choosing []atomic.Bool
	number   []atomic.Int64 // 0 for a goroutine that does not want the lock
}

// New returns a lock for n goroutines, n ≥ 1, whose ids are 0 to n-1.
func New(n int) *Lock {
	return &Lock{choosing: make([]atomic.Bool, n), number: make([]atomic.Int64, n)}
}

// Lock spins until goroutine id holds the lock.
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

// Unlock lets go of the lock, which goroutine id holds.
func (l *Lock) Unlock(id int) {
	l.number[id].Store(0)
}

func (l *Lock) highest() (highest int64) {
	for i := range l.number {
		highest = max(highest, l.number[i].Load())
	}
	return highest
}

// ahead reports whether other is to be served before id, whose number is mine.
func (l *Lock) ahead(other, id int, mine int64) bool {
	theirs := l.number[other].Load()
	return theirs != 0 && (theirs < mine || theirs == mine && other < id)
}
