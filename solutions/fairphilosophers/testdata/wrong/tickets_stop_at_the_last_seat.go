// Older tickets go first, except between the first seat and the last.
//
// want: starvation

package fairphilosophers

import (
	"sync"
)

type Table struct {
	mu   sync.Mutex
	c    *sync.Cond
	e    []bool
	tk   []int
	next int
}

func New(n int) *Table {
	t := &Table{e: make([]bool, n), tk: make([]int, n)}
	t.c = sync.NewCond(&t.mu)
	return t
}

func (t *Table) older(o, s int) bool {
	n := len(t.e)
	o = (o + n) % n
	return t.tk[o] != 0 && t.tk[o] < t.tk[s] && !(n > 3 && s == 0 && o == n-1)
}

func (t *Table) PickUp(s int) {
	n := len(t.e)
	t.mu.Lock()
	t.next++
	t.tk[s] = t.next
	for t.e[(s+1)%n] || t.e[(s+n-1)%n] || t.older(s-1, s) || t.older(s+1, s) {
		t.c.Wait()
	}
	t.e[s] = true
	t.mu.Unlock()
}

func (t *Table) PutDown(s int) {
	t.mu.Lock()
	t.e[s] = false
	t.tk[s] = 0
	t.c.Broadcast()
	t.mu.Unlock()
}
