// Only seats of one parity eat together.
//
// want: needless-wait

package philosophers

import "sync"

type Table struct {
	n, colour, eaters int
	c                 *sync.Cond
}

func New(n int) *Table { return &Table{n: n, c: sync.NewCond(new(sync.Mutex))} }

func (t *Table) PickUp(s int) {
	t.c.L.Lock()
	defer t.c.L.Unlock()
	col := s % 2
	if s == t.n-1 && col == 0 {
		col = 2
	}
	for t.eaters > 0 && t.colour != col {
		t.c.Wait()
	}
	t.colour = col
	t.eaters++
}

func (t *Table) PutDown(s int) {
	t.c.L.Lock()
	t.eaters--
	t.c.L.Unlock()
	t.c.Broadcast()
}
