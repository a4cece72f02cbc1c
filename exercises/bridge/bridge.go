// Package bridge lets cars over a narrow bridge, in one direction at a time. README.md has the task.
package bridge

// Bridge carries a limited number of cars, all from the same side.
type Bridge struct {
	// Your fields go here.
}

// New returns an empty bridge that bears capacity cars, capacity ≥ 1.
func New(capacity int) *Bridge {
	panic("TODO: make an empty bridge")
}

// Enter waits until a car from the given side, 0 or 1, may drive on.
func (b *Bridge) Enter(side int) {
	panic("TODO: wait for the lane, and for room")
}

// Leave takes a car that came from the given side off the bridge.
func (b *Bridge) Leave(side int) {
	panic("TODO: make room, and give up the lane if nobody else needs it")
}
