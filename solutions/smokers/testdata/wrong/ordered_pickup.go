// Picking up in a fixed order prevents a cycle, but a smoker still sits on half a pair.
//
// want: deadlock, needless-wait

package smokers

import "turnstile/harness/prim"

type Table struct{ stock [3]*prim.Semaphore }

func New() *Table {
	t := new(Table)
	for i := range t.stock {
		t.stock[i] = prim.NewSemaphore(0)
	}
	return t
}

func (t *Table) Put(ingredient int) { t.stock[ingredient].Signal() }

func (t *Table) Take(has int) {
	for i, stock := range t.stock {
		if i != has {
			stock.Wait()
		}
	}
}
