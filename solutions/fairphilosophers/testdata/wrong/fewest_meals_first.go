// With n = 4. A philosopher yields to a hungry neighbour that has had fewer meals. Seat 1 eats 40 meals
// alone; then, hungry and settled, it is passed about 80 times by seats 0 and 2.
//
// want: starvation
// needs: 25 meals first

package fairphilosophers

import (
	"sync"
)

type Table struct {
	mu             sync.Mutex
	cond           *sync.Cond
	hungry, eating []bool
	meals          []int
}

func New(n int) *Table {
	t := &Table{hungry: make([]bool, n), eating: make([]bool, n), meals: make([]int, n)}
	t.cond = sync.NewCond(&t.mu)
	return t
}
func (t *Table) blocks(j, i int) bool {
	return t.eating[j] || t.hungry[j] && (t.meals[j] < t.meals[i] || t.meals[j] == t.meals[i] && j < i)
}
func (t *Table) PickUp(i int) {
	n := len(t.meals)
	t.mu.Lock()
	t.hungry[i] = true
	for t.blocks((i+1)%n, i) || t.blocks((i+n-1)%n, i) {
		t.cond.Wait()
	}
	t.hungry[i], t.eating[i] = false, true
	t.mu.Unlock()
}
func (t *Table) PutDown(i int) {
	t.mu.Lock()
	t.eating[i] = false
	t.meals[i]++
	t.cond.Broadcast()
	t.mu.Unlock()
}
