// Diners reserve a serving under the mutex and take it outside. Before a refill, the cook collects a
// report from every take of the last potful.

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
		taken:      prim.NewSemaphore(servings),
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
	p.mutex.Signal()
	take()
	p.taken.Signal()
}

func (p *Pot) Cook(refill func()) {
	p.foundEmpty.Wait()
	for range p.servings {
		p.taken.Wait()
	}
	refill()
	p.refilled.Signal()
}
