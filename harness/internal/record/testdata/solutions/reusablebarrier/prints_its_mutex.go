// Printing the whole struct reads its mutex, which is a race.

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
	log.Printf("state %+v", b)
	if b.count == b.n {
		b.count = 0
		b.gate.SignalN(b.n)
	}
	b.mu.Unlock()
	b.gate.Wait()
}

// want: Hint: .* reads mu as plain memory at line 23, as copying, resetting or printing the struct
