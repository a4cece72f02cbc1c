// A philosopher waits for the neighbours that got hungry before it. Tickets grow for ever.

package fairphilosophers

import "sync"

type Table struct {
	changed *sync.Cond
	tickets []int // 0 while thinking
	issued  int
}

func New(n int) *Table { return &Table{sync.NewCond(new(sync.Mutex)), make([]int, n), 0} }

func (t *Table) PickUp(seat int) {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	t.issued++
	t.tickets[seat] = t.issued
	for t.ahead(seat-1, seat) || t.ahead(seat+1, seat) {
		t.changed.Wait()
	}
}

func (t *Table) PutDown(seat int) {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	t.tickets[seat] = 0
	t.changed.Broadcast()
}

func (t *Table) ahead(other, seat int) bool {
	ticket := t.tickets[(other+len(t.tickets))%len(t.tickets)]
	return ticket != 0 && ticket < t.tickets[seat]
}
