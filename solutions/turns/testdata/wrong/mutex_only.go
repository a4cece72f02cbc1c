// A mutex keeps the acts apart, but not in order.
//
// want: safety

package turns

import "sync"

type Ring struct{ mutex sync.Mutex }

func New(n int) *Ring { return &Ring{} }

func (r *Ring) Do(id int, act func()) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	act()
}
