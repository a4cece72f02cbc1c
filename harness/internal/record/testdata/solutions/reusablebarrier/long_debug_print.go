// A long line of debug output.

package reusablebarrier

import (
	"log"
	"sync"

	"turnstile/harness/prim"
)

type Barrier struct {
	n, count int
	mu       sync.Mutex
	gate     *prim.Semaphore
}

func New(n int) *Barrier { return &Barrier{n: n, gate: prim.NewSemaphore(0)} }

func (b *Barrier) Wait() {
	b.mu.Lock()
	b.count++
	log.Printf("the barrier is for %d goroutines, and those that have arrived now number %d", b.n, b.count)
	if b.count == b.n {
		b.count = 0
		b.gate.SignalN(b.n)
	}
	b.mu.Unlock()
	b.gate.Wait()
}

// want: prints "\S+ \S+ the barrier is for .* number \d"
// never: \.\.\."
