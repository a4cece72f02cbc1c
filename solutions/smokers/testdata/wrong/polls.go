// A smoker keeps coming back to look at the table.
//
// want: busy-wait

package smokers

import (
	"runtime"
	"sync"
)

type Table struct {
	mutex sync.Mutex
	stock [3]int
}

func New() *Table {
	t := new(Table)
	return t
}

func (t *Table) Put(ingredient int) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.stock[ingredient]++
}

func (t *Table) Take(has int) {
	a, b := (has+1)%3, (has+2)%3
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for t.stock[a] == 0 || t.stock[b] == 0 {
		t.mutex.Unlock()
		runtime.Gosched()
		t.mutex.Lock()
	}
	t.stock[a]--
	t.stock[b]--
}
