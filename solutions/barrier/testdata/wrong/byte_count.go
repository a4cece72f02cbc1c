// The count is a byte, so a barrier for more than 255 goroutines opens early.
//
// want: safety
// needs: 256 goroutines

package barrier

import "sync"

type Barrier struct {
	mu      sync.Mutex
	missing uint8
	open    chan struct{}
}

func New(n int) *Barrier { return &Barrier{missing: uint8(n), open: make(chan struct{})} }

func (b *Barrier) Wait() {
	b.mu.Lock()
	if b.missing > 0 {
		if b.missing--; b.missing == 0 {
			close(b.open)
		}
	}
	b.mu.Unlock()
	<-b.open
}
