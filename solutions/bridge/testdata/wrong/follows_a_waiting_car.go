// The first car waits for the lane outside the mutex and the turnstile, so the second thinks that
// their side has it.
//
// want: safety

package bridge

import "turnstile/harness/prim"

type Bridge struct {
	turnstile, lane, room *prim.Semaphore
	sides                 [2]group
}

type group struct {
	mutex *prim.Semaphore
	cars  int
}

func New(capacity int) *Bridge {
	return &Bridge{
		turnstile: prim.NewSemaphore(1),
		lane:      prim.NewSemaphore(1),
		room:      prim.NewSemaphore(capacity),
		sides:     [2]group{{mutex: prim.NewSemaphore(1)}, {mutex: prim.NewSemaphore(1)}},
	}
}

func (b *Bridge) Enter(side int) {
	g := &b.sides[side]
	b.turnstile.Wait()
	g.mutex.Wait()
	g.cars++
	first := g.cars == 1
	g.mutex.Signal()
	b.turnstile.Signal()
	if first {
		b.lane.Wait()
	}
	b.room.Wait()
}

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
