// Takes overlap, and a WaitGroup tells the diner who finds the pot empty when they are done.

package savages

import (
	"sync"

	"turnstile/harness/prim"
)

type Pot struct {
	foundEmpty, refilled *prim.Semaphore
	mutex                *prim.Semaphore
	servings, left       int
	taking               sync.WaitGroup
}

func New(servings int) *Pot {
	return &Pot{
		foundEmpty: prim.NewSemaphore(0),
		refilled:   prim.NewSemaphore(0),
		mutex:      prim.NewSemaphore(1),
		servings:   servings,
	}
}

func (p *Pot) Eat(take func()) {
	p.mutex.Wait()
	if p.left == 0 {
		p.taking.Wait()
		p.foundEmpty.Signal()
		p.refilled.Wait()
		p.left = p.servings
	}
	p.left--
	p.taking.Add(1)
	p.mutex.Signal()
	take()
	p.taking.Done()
}

func (p *Pot) Cook(refill func()) {
	p.foundEmpty.Wait()
	refill()
	p.refilled.Signal()
}
