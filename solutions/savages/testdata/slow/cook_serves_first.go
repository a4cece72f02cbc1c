// The cook runs the take of the diner who woke it.

package savages

import "sync"

type Pot struct {
	mutex          sync.Mutex
	servings, left int
	order          chan func()
	done           chan struct{}
}

func New(servings int) *Pot {
	return &Pot{servings: servings, order: make(chan func()), done: make(chan struct{})}
}

func (p *Pot) Eat(take func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.left == 0 {
		p.order <- take
		<-p.done
		p.left = p.servings
	} else {
		take()
	}
	p.left--
}

func (p *Pot) Cook(refill func()) {
	take := <-p.order
	refill()
	take()
	p.done <- struct{}{}
}
