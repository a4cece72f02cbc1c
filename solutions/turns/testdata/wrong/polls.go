// Waiters look at the turn again and again.
//
// want: busy-wait

package turns

import (
	"runtime"
	"sync/atomic"
)

type Ring struct {
	n    int
	turn atomic.Int64
}

func New(n int) *Ring { return &Ring{n: n} }

func (r *Ring) Do(id int, act func()) {
	for r.turn.Load() != int64(id) {
		runtime.Gosched()
	}
	act()
	r.turn.Store(int64((id + 1) % r.n))
}
