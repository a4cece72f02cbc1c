// Package savages shares a pot between those who eat from it and a cook who fills it.
package savages

import "turnstile/harness/prim"

// Pot holds servings for many diners, and has one cook.
//
// Invariant: only the diner who holds the mutex is at the pot, and it keeps the mutex while the cook
// works. So the cook is woken once for each empty pot, and nobody takes from it meanwhile.
type Pot struct {
	foundEmpty, refilled *prim.Semaphore
	mutex                *prim.Semaphore // guards left
	servings, left       int
}

// New returns an empty pot with room for the given number of servings, at least 1.
func New(servings int) *Pot {
	return &Pot{
		foundEmpty: prim.NewSemaphore(0),
		refilled:   prim.NewSemaphore(0),
		mutex:      prim.NewSemaphore(1),
		servings:   servings,
	}
}

// Eat calls take once there is a serving for the caller.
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

// Cook waits until a diner finds the pot empty, and calls refill.
func (p *Pot) Cook(refill func()) {
	p.foundEmpty.Wait()
	refill()
	p.refilled.Signal()
}
