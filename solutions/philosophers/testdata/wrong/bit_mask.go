// Eaters are bits of one word, so seats from 64 on are never seen to eat.
//
// want: safety
// needs: n above 64

package philosophers

import "sync"

type Table struct {
	changed *sync.Cond
	n       int
	eating  uint64
}

func New(n int) *Table { return &Table{sync.NewCond(new(sync.Mutex)), n, 0} }

func (t *Table) PickUp(seat int) {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	for t.eating&(1<<((seat+t.n-1)%t.n)|1<<((seat+1)%t.n)) != 0 {
		t.changed.Wait()
	}
	t.eating |= 1 << seat
}

func (t *Table) PutDown(seat int) {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	t.eating &^= 1 << seat
	t.changed.Broadcast()
}
