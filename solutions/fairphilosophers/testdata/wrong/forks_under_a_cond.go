// Ordered forks, each a flag under a Cond, which a neighbour can snatch before the woken one runs.
//
// want: starvation

package fairphilosophers

import "sync"

type Table struct {
	taken []bool
	c     *sync.Cond
}

func New(n int) *Table { return &Table{make([]bool, n), sync.NewCond(new(sync.Mutex))} }

func (t *Table) PickUp(s int) {
	t.c.L.Lock()
	defer t.c.L.Unlock()
	o := (s + 1) % len(t.taken)
	for _, f := range []int{min(s, o), max(s, o)} {
		for t.taken[f] {
			t.c.Wait()
		}
		t.taken[f] = true
	}
}

func (t *Table) PutDown(s int) {
	t.c.L.Lock()
	t.taken[s], t.taken[(s+1)%len(t.taken)] = false, false
	t.c.L.Unlock()
	t.c.Broadcast()
}
