// The channel is never made.

package barrier

import (
	"sync"
)

type Barrier struct {
	left int
	mu   sync.Mutex
	open chan struct{}
}

func New(n int) *Barrier {
	return &Barrier{left: n}
}
func (b *Barrier) Wait() {
	b.mu.Lock()
	b.left--
	last := b.left == 0
	b.mu.Unlock()
	if last {
		close(b.open)
	}
	<-b.open
}

// want: open is nil: .* at line 16
