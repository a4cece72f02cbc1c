// The count of turns wraps at 256, which is no multiple of three.
//
// want: safety
// needs: 256 turns

package turns

import "sync"

type Ring struct {
	mutex sync.Mutex
	moved sync.Cond
	n     int
	turn  uint8
}

func New(n int) *Ring {
	r := &Ring{n: n}
	r.moved.L = &r.mutex
	return r
}

func (r *Ring) Do(id int, act func()) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for int(r.turn)%r.n != id {
		r.moved.Wait()
	}
	act()
	r.turn++
	r.moved.Broadcast()
}
