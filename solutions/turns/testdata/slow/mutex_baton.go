// Each id has a sync.Mutex, which the one before it unlocks.

package turns

import "sync"

type Ring struct{ m []sync.Mutex }

func New(n int) *Ring {
	r := &Ring{make([]sync.Mutex, n)}
	for i := 1; i < n; i++ {
		r.m[i].Lock()
	}
	return r
}

func (r *Ring) Do(id int, act func()) {
	r.m[id].Lock()
	act()
	r.m[(id+1)%len(r.m)].Unlock()
}
