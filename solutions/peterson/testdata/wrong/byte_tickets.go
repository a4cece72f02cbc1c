// A bakery for two whose numbers wrap at 256, which they reach if the lock is never free.
//
// want: safety
// needs: 256 turns without a break

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct {
	choosing [2]atomic.Bool
	number   [2]atomic.Uint32
}

func New() *Lock { return &Lock{} }

func (l *Lock) Lock(id int) {
	l.choosing[id].Store(true)
	mine := uint32(uint8(l.number[1-id].Load() + 1))
	l.number[id].Store(mine)
	l.choosing[id].Store(false)
	for l.choosing[1-id].Load() {
		runtime.Gosched()
	}
	for {
		theirs := l.number[1-id].Load()
		if theirs == 0 || mine < theirs || mine == theirs && id == 0 {
			return
		}
		runtime.Gosched()
	}
}

func (l *Lock) Unlock(id int) { l.number[id].Store(0) }
