// Everybody waits on one condition for a shared number to be their own, and acts inside the monitor.

package turns

import "sync"

type Ring struct {
	mutex   sync.Mutex
	moved   sync.Cond
	n, turn int
}

func New(n int) *Ring {
	r := &Ring{n: n}
	r.moved.L = &r.mutex
	return r
}

func (r *Ring) Do(id int, act func()) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for r.turn != id {
		r.moved.Wait()
	}
	act()
	r.turn = (id + 1) % r.n
	r.moved.Broadcast()
}
