// Whoever has entered more often gives way, and so loses as many times in a row as it is ahead.
//
// want: starvation
// needs: 50 visits first

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	wants   [2]atomic.Bool
	entries [2]atomic.Int64
}

func New() *Lock { return &Lock{} }

func (l *Lock) yields(id int) bool { return l.entries[id].Load()+int64(id) > l.entries[1-id].Load() }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	for l.wants[1-id].Load() {
		if l.yields(id) {
			l.wants[id].Store(false)
			for l.yields(id) && l.wants[1-id].Load() {
				runtime.Gosched()
			}
			l.wants[id].Store(true)
		}
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) {
	l.entries[id].Store(l.entries[id].Load() + 1)
	l.wants[id].Store(false)
}
