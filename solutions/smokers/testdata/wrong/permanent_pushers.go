// The textbook's three pushers never end.
//
// want: leak

package smokers

import "turnstile/harness/prim"

const kinds = 3

type Table struct {
	put, paired [kinds]*prim.Semaphore
	mutex       *prim.Semaphore
	loose       [kinds]int
}

func New() *Table {
	t := &Table{mutex: prim.NewSemaphore(1)}
	for has := range kinds {
		t.put[has], t.paired[has] = prim.NewSemaphore(0), prim.NewSemaphore(0)
	}
	for ingredient := range kinds {
		go func() {
			for {
				t.put[ingredient].Wait()
				t.push(ingredient)
			}
		}()
	}
	return t
}

func (t *Table) Put(ingredient int) { t.put[ingredient].Signal() }

func (t *Table) push(ingredient int) {
	a, b := (ingredient+1)%kinds, (ingredient+2)%kinds
	t.mutex.Wait()
	switch {
	case t.loose[a] > 0:
		t.loose[a]--
		t.paired[b].Signal()
	case t.loose[b] > 0:
		t.loose[b]--
		t.paired[a].Signal()
	default:
		t.loose[ingredient]++
	}
	t.mutex.Signal()
}

func (t *Table) Take(has int) {
	t.paired[has].Wait()
}
