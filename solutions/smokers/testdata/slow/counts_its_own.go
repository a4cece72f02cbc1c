// Each smoker counts what it has smoked in a variable that only it touches, and sleeps on a bell.

package smokers

import (
	"sync"
	"sync/atomic"
)

type Table struct {
	mutex  sync.Mutex
	loose  [3]int
	pairs  [3]atomic.Int64
	smoked [3]int64
	bell   [3]chan struct{}
}

func New() *Table {
	t := new(Table)
	for i := range t.bell {
		t.bell[i] = make(chan struct{}, 1)
	}
	return t
}

func (t *Table) Put(ingredient int) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for other := range 3 {
		if other != ingredient && t.loose[other] > 0 {
			t.loose[other]--
			has := 3 - ingredient - other
			t.pairs[has].Add(1)
			select {
			case t.bell[has] <- struct{}{}:
			default:
			}
			return
		}
	}
	t.loose[ingredient]++
}

func (t *Table) Take(has int) {
	for t.pairs[has].Load() == t.smoked[has] {
		<-t.bell[has]
	}
	t.smoked[has]++
}
