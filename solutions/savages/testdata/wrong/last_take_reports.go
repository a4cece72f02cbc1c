// The cook waits only for the take of the last serving, though an earlier one may be slower.
//
// want: safety

package savages

import "turnstile/harness/prim"

type Pot struct {
	foundEmpty, refilled, taken, mutex *prim.Semaphore
	servings, left                     int
}

func New(servings int) *Pot {
	return &Pot{
		foundEmpty: prim.NewSemaphore(0),
		refilled:   prim.NewSemaphore(0),
		taken:      prim.NewSemaphore(1),
		mutex:      prim.NewSemaphore(1),
		servings:   servings,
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
	last := p.left == 0
	p.mutex.Signal()
	take()
	if last {
		p.taken.Signal()
	}
}

func (p *Pot) Cook(refill func()) {
	p.foundEmpty.Wait()
	p.taken.Wait()
	refill()
	p.refilled.Signal()
}
