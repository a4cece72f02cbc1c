// It wakes the sleepers only if there are any, and keeps them as the bits of one word.
//
// want: deadlock
// needs: 65 goroutines

package turns

import "sync"

type Ring struct {
	mu      sync.Mutex
	c       *sync.Cond
	turn, n int
	asleep  uint64
}

func New(n int) *Ring {
	r := &Ring{n: n}
	r.c = sync.NewCond(&r.mu)
	return r
}

func (r *Ring) Do(id int, act func()) {
	r.mu.Lock()
	for int(r.turn)%r.n != id {
		r.asleep |= 1 << id
		r.c.Wait()
	}
	r.asleep &^= 1 << id
	r.mu.Unlock()
	act()
	r.mu.Lock()
	r.turn++
	if r.asleep != 0 {
		r.c.Broadcast()
	}
	r.mu.Unlock()
}
