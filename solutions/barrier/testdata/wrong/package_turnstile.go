// Waiters file through a package-level mutex, which the first holds until its barrier opens; a barrier
// that is not yet full holds up one that is.
//
// want: needless-wait

package barrier

import (
	"sync"
	"sync/atomic"
)

var turnstile sync.Mutex

type Barrier struct {
	left atomic.Int64
	open chan struct{}
}

func New(n int) *Barrier { b := &Barrier{open: make(chan struct{})}; b.left.Store(int64(n)); return b }
func (b *Barrier) Wait() {
	if b.left.Add(-1) == 0 {
		close(b.open)
	}
	turnstile.Lock()
	<-b.open
	turnstile.Unlock()
}
