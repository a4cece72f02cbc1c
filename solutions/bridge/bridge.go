// Package bridge lets cars over a narrow bridge, in one direction at a time.
package bridge

import "turnstile/harness/prim"

// Bridge carries a limited number of cars, all from the same side.
//
// Invariant: a side holds the lane exactly while it has cars that are past the turnstile. A car that
// waits for the lane holds the turnstile, so the other side gets no more cars and must run out.
type Bridge struct {
	turnstile, lane, room *prim.Semaphore
	sides                 [2]group
}

// group is the cars of one side that are on the bridge, or wait only for room on it.
type group struct {
	mutex *prim.Semaphore // guards cars
	cars  int
}

// New returns an empty bridge that bears capacity cars, capacity ≥ 1.
func New(capacity int) *Bridge {
	return &Bridge{
		turnstile: prim.NewSemaphore(1),
		lane:      prim.NewSemaphore(1),
		room:      prim.NewSemaphore(capacity),
		sides:     [2]group{{mutex: prim.NewSemaphore(1)}, {mutex: prim.NewSemaphore(1)}},
	}
}

// Enter waits until a car from the given side, 0 or 1, may drive on.
func (b *Bridge) Enter(side int) {
	g := &b.sides[side]
	b.turnstile.Wait()
	g.mutex.Wait()
	g.cars++
	if g.cars == 1 {
		b.lane.Wait()
	}
	g.mutex.Signal()
	b.turnstile.Signal()
	b.room.Wait()
}

// Leave takes a car that came from the given side off the bridge.
func (b *Bridge) Leave(side int) {
	g := &b.sides[side]
	b.room.Signal()
	g.mutex.Wait()
	g.cars--
	if g.cars == 0 {
		b.lane.Signal()
	}
	g.mutex.Signal()
}
