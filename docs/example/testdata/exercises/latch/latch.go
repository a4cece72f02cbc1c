// Package latch lets goroutines wait for a countdown. README.md has the task.
package latch

// Latch opens when it has been counted down to 0.
type Latch struct {
	// Your fields go here.
}

// New returns a latch that stands at n.
func New(n int) *Latch {
	panic("TODO: make a latch")
}

// CountDown takes one off the count, unless that is 0 already.
func (l *Latch) CountDown() {
	panic("TODO: count down, and open the latch at 0")
}

// Wait returns once the latch is open.
func (l *Latch) Wait() {
	panic("TODO: sleep until the latch is open")
}
