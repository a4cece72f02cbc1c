// The turnstile is a sync.Mutex, which lets newcomers barge but starves nobody.

package bridge

import (
	"sync"

	"turnstile/harness/prim"
)

type Bridge struct {
	turnstile  sync.Mutex
	lane, room *prim.Semaphore
	sides      [2]group
}

type group struct {
	mutex *prim.Semaphore
	cars  int
}

func New(capacity int) *Bridge {
	return &Bridge{
		lane:  prim.NewSemaphore(1),
		room:  prim.NewSemaphore(capacity),
		sides: [2]group{{mutex: prim.NewSemaphore(1)}, {mutex: prim.NewSemaphore(1)}},
	}
}

func (b *Bridge) Enter(side int) {
	g := &b.sides[side]
	b.turnstile.Lock()
	g.mutex.Wait()
	g.cars++
	if g.cars == 1 {
		b.lane.Wait()
	}
	g.mutex.Signal()
	b.turnstile.Unlock()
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
