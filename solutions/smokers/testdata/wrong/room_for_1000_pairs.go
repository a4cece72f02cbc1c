// Put waits once a thousand pairs are set aside for one smoker.
//
// want: needless-wait
// needs: 1,001 pairs

package smokers

import "turnstile/harness/prim"

const kinds = 3

type Table struct {
	paired [kinds]chan struct{}
	mutex  *prim.Semaphore
	loose  [kinds]int
}

func New() *Table {
	t := &Table{mutex: prim.NewSemaphore(1)}
	for has := range kinds {
		t.paired[has] = make(chan struct{}, 1000)
	}
	return t
}

func (t *Table) Put(ingredient int) {
	a, b := (ingredient+1)%kinds, (ingredient+2)%kinds
	t.mutex.Wait()
	switch {
	case t.loose[a] > 0:
		t.loose[a]--
		t.paired[b] <- struct{}{}
	case t.loose[b] > 0:
		t.loose[b]--
		t.paired[a] <- struct{}{}
	default:
		t.loose[ingredient]++
	}
	t.mutex.Signal()
}

func (t *Table) Take(has int) {
	<-t.paired[has]
}
