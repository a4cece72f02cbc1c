// A smoker picks up one ingredient and waits for the other, while another smoker needs the first.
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
	t.stock[(has+1)%3].Wait()
	t.stock[(has+2)%3].Wait()
}
