// Goroutine 1 gives way to 0, and each counts its attempts in the word that is its flag.
//
// want: starvation

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	attempt [2]atomic.Int64
	made    [2]int64
}

func New() *Lock { return &Lock{} }

func (l *Lock) Lock(id int) {
	for {
		l.made[id]++
		l.attempt[id].Store(l.made[id])
		if id == 0 {
			for l.attempt[1].Load() != 0 {
				runtime.Gosched()
			}
			return
		}
		if l.attempt[0].Load() == 0 {
			return
		}
		l.attempt[1].Store(0)
		for l.attempt[0].Load() != 0 {
			runtime.Gosched()
		}
	}
}

func (l *Lock) Unlock(id int) { l.attempt[id].Store(0) }
