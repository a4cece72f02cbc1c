// One philosopher at a time reaches for forks, and keeps the turn until it has both.

package fairphilosophers

import "sync"

type Table struct {
	turn  sync.Mutex
	forks []sync.Mutex
}

func New(n int) *Table { return &Table{forks: make([]sync.Mutex, n)} }

func (t *Table) PickUp(seat int) {
	first, second := &t.forks[seat], &t.forks[(seat+1)%len(t.forks)]
	t.turn.Lock()
	defer t.turn.Unlock()
	first.Lock()
	second.Lock()
}

func (t *Table) PutDown(seat int) {
	t.forks[seat].Unlock()
	t.forks[(seat+1)%len(t.forks)].Unlock()
}
