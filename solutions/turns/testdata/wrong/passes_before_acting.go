// The turn is passed on before the act, so the next act can overlap it.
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
	r.turnCame[id].Wait()
	r.turnCame[next].Signal()
	act()
}
