// A flag for interest, and labels that are never reset.

package bakery

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	wants []atomic.Bool
	label []atomic.Int64
}

func New(n int) *Lock { return &Lock{make([]atomic.Bool, n), make([]atomic.Int64, n)} }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	var mine int64
	for i := range l.label {
		mine = max(mine, l.label[i].Load()+1)
	}
	l.label[id].Store(mine)
	for other := range l.label {
		for other != id && l.wants[other].Load() {
			if theirs := l.label[other].Load(); theirs > mine || theirs == mine && other > id {
				break
			}
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) { l.wants[id].Store(false) }
