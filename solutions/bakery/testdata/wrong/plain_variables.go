// Lamport's algorithm on plain variables: right on paper, but a race in Go.
//
// want: race

package bakery

import "runtime"

type Lock struct {
	choosing []bool
	number   []int64
}

func New(n int) *Lock {
	return &Lock{choosing: make([]bool, n), number: make([]int64, n)}
}

func (l *Lock) Lock(id int) {
	l.choosing[id] = true
	mine := l.highest() + 1
	l.number[id] = mine
	l.choosing[id] = false

	for other := range l.number {
		if other == id {
			continue
		}
		for l.choosing[other] {
			runtime.Gosched()
		}
		for l.ahead(other, id, mine) {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) {
	l.number[id] = 0
}

func (l *Lock) highest() (highest int64) {
	for i := range l.number {
		highest = max(highest, l.number[i])
	}
	return highest
}

func (l *Lock) ahead(other, id int, mine int64) bool {
	theirs := l.number[other]
	return theirs != 0 && (theirs < mine || theirs == mine && other < id)
}
