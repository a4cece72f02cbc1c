// Nothing is set aside. A smoker takes both ingredients in one step, inside a monitor.

package smokers

import "sync"

type Table struct {
	mutex sync.Mutex
	added sync.Cond
	stock [3]int
}

func New() *Table {
	t := new(Table)
	t.added.L = &t.mutex
	return t
}

func (t *Table) Put(ingredient int) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.stock[ingredient]++
	t.added.Broadcast()
}

func (t *Table) Take(has int) {
	a, b := (has+1)%3, (has+2)%3
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for t.stock[a] == 0 || t.stock[b] == 0 {
		t.added.Wait()
	}
	t.stock[a]--
	t.stock[b]--
}
