// The cook hands its refill to the diner who finds the pot empty, and that diner runs it.

package savages

import "sync"

type Pot struct {
	mu         sync.Mutex
	size, left int
	recipe     chan func()
	done       chan struct{}
}

func New(servings int) *Pot {
	return &Pot{size: servings, recipe: make(chan func()), done: make(chan struct{})}
}

func (p *Pot) Eat(take func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.left == 0 {
		(<-p.recipe)()
		p.left = p.size
		defer func() { p.done <- struct{}{} }()
	}
	p.left--
	take()
}

func (p *Pot) Cook(refill func()) {
	p.recipe <- refill
	<-p.done
}
