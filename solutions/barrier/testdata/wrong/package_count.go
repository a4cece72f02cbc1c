// The count is a package variable, which every barrier shares.
//
// want: safety

package barrier

import (
	"sync"

	"turnstile/harness/prim"
)

var (
	mu    sync.Mutex
	count int
)

type Barrier struct {
	n         int
	turnstile *prim.Semaphore
}

func New(n int) *Barrier {
	mu.Lock()
	defer mu.Unlock()
	count = 0
	return &Barrier{n: n, turnstile: prim.NewSemaphore(0)}
}

func (b *Barrier) Wait() {
	mu.Lock()
	if count++; count >= b.n {
		b.turnstile.Signal()
	}
	mu.Unlock()
	b.turnstile.Wait()
	b.turnstile.Signal()
}
