// Fair, but one philosopher eats at a time.
//
// want: needless-wait

package fairphilosophers

import "sync"

type Table struct{ mu sync.Mutex }

func New(n int) *Table { return new(Table) }

func (t *Table) PickUp(seat int) { t.mu.Lock() }

func (t *Table) PutDown(seat int) { t.mu.Unlock() }
