// The count starts as if the pot were full.
//
// want: safety

package savages

import "turnstile/harness/prim"

type Pot struct {
	foundEmpty, refilled *prim.Semaphore
	mutex                *prim.Semaphore
	servings, left       int
}

func New(servings int) *Pot {
	return &Pot{
		foundEmpty: prim.NewSemaphore(0),
		refilled:   prim.NewSemaphore(0),
		mutex:      prim.NewSemaphore(1),
		servings:   servings,
		left:       servings,
	}
}

func (p *Pot) Eat(take func()) {
	p.mutex.Wait()
	if p.left == 0 {
		p.foundEmpty.Signal()
		p.refilled.Wait()
		p.left = p.servings
	}
	p.left--
	take()
	p.mutex.Signal()
}

func (p *Pot) Cook(refill func()) {
	p.foundEmpty.Wait()
	refill()
	p.refilled.Signal()
}
