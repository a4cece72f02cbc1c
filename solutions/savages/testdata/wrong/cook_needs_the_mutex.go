// The cook waits for the mutex, which the diner who woke it still holds.
//
// want: deadlock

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
	p.mutex.Wait()
	refill()
	p.mutex.Signal()
	p.refilled.Signal()
}
