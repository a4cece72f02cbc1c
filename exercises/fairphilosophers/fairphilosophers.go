// Package fairphilosophers shares forks among philosophers so that nobody starves. README.md has
// the task.
package fairphilosophers

// Table is a round table with a fork between each two seats.
type Table struct {
	// Your fields go here.
}

// New returns a table with n seats, n ≥ 2.
func New(n int) *Table {
	panic("TODO: lay the table")
}

// PickUp waits until the philosopher in seat may eat.
func (t *Table) PickUp(seat int) {
	panic("TODO: get both forks")
}

// PutDown says that the philosopher in seat has finished eating.
func (t *Table) PutDown(seat int) {
	panic("TODO: give both forks back")
}
