// Do leaves the waiting and the act to a goroutine, and returns at once.
//
// want: safety

package turns

import "turnstile/harness/prim"

type Ring struct {
	turnCame []*prim.Semaphore
}

func New(n int) *Ring {
	r := &Ring{turnCame: make([]*prim.Semaphore, n)}
	for id := range n {
		r.turnCame[id] = prim.NewSemaphore(0)
	}
	r.turnCame[0].Signal()
	return r
}

func (r *Ring) Do(id int, act func()) {
	next := (id + 1) % len(r.turnCame)
	go func() {
		r.turnCame[id].Wait()
		act()
		r.turnCame[next].Signal()
	}()
}
