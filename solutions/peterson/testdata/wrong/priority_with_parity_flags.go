// The one-bit lock, with each flag kept as a counter that is odd while raised: 1 always gives way, and 0
// may be back before it looks, for ever.
//
// want: starvation

package peterson

import (
	"runtime"
	"sync/atomic"
)

type Lock struct{ seq [2]atomic.Uint64 }

func New() *Lock                  { return &Lock{} }
func (l *Lock) flip(id int)       { l.seq[id].Store(l.seq[id].Load() + 1) }
func (l *Lock) wants(id int) bool { return l.seq[id].Load()%2 == 1 }
func (l *Lock) Lock(id int) {
	l.flip(id)
	for l.wants(1 - id) {
		if id == 1 {
			l.flip(1)
			for l.wants(0) {
				runtime.Gosched()
			}
			l.flip(1)
		}
		runtime.Gosched()
	}
}
func (l *Lock) Unlock(id int) { l.flip(id) }
