// Package turns makes goroutines act one after another, round a ring. README.md has the task.
package turns

// Ring passes the turn from each goroutine to the next.
type Ring struct {
	// Your fields go here.
}

// New returns a ring of n goroutines, n ≥ 1, in which it is the turn of goroutine 0.
func New(n int) *Ring {
	panic("TODO: make a ring")
}

// Do waits for the turn of goroutine id, calls act and passes the turn on.
func (r *Ring) Do(id int, act func()) {
	panic("TODO: wait for the turn, act and pass it on")
}
