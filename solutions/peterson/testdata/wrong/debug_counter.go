// Goroutine 1 always gives way, and a count of entries grows for ever.
//
// want: starvation

package peterson

import (
	"fmt"
	"runtime"
	"sync/atomic"
)

type Lock struct {
	wants   [2]atomic.Bool
	entries int
}

func New() *Lock { return new(Lock) }

func (l *Lock) Lock(id int) {
	l.wants[id].Store(true)
	for l.wants[1-id].Load() {
		if id == 1 {
			l.wants[1].Store(false)
			for l.wants[0].Load() {
				runtime.Gosched()
			}
			l.wants[1].Store(true)
		}
		runtime.Gosched()
	}
	l.entries++
	if l.entries%1000 == 0 {
		fmt.Println(l.entries)
	}
}

func (l *Lock) Unlock(id int) { l.wants[id].Store(false) }
