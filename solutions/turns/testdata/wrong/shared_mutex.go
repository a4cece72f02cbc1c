// All rings act under one mutex, so a slow act in one holds up the others.
//
// want: needless-wait

package turns

import "sync"

var mutex sync.Mutex

type Ring struct {
	moved   sync.Cond
	n, turn int
}

func New(n int) *Ring {
	r := &Ring{n: n}
	r.moved.L = &mutex
	return r
}

func (r *Ring) Do(id int, act func()) {
	mutex.Lock()
	defer mutex.Unlock()
	for r.turn != id {
		r.moved.Wait()
	}
	act()
	r.turn = (id + 1) % r.n
	r.moved.Broadcast()
}
