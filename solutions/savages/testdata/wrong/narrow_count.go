// The takes under way are counted in a byte.
//
// want: safety
// needs: 128 takes at once

package savages

import "sync"

type Pot struct {
	mu                 sync.Mutex
	c                  *sync.Cond
	size, left, hungry int
	taking             int8
}

func New(servings int) *Pot {
	p := &Pot{size: servings}
	p.c = sync.NewCond(&p.mu)
	return p
}

func (p *Pot) Eat(take func()) {
	p.mu.Lock()
	p.hungry++
	p.c.Broadcast()
	for p.left == 0 {
		p.c.Wait()
	}
	p.hungry--
	p.left--
	p.taking++
	p.mu.Unlock()
	take()
	p.mu.Lock()
	p.taking--
	p.c.Broadcast()
	p.mu.Unlock()
}

func (p *Pot) Cook(refill func()) {
	p.mu.Lock()
	for p.left > 0 || p.taking > 0 || p.hungry == 0 {
		p.c.Wait()
	}
	p.mu.Unlock()
	refill()
	p.mu.Lock()
	p.left = p.size
	p.c.Broadcast()
	p.mu.Unlock()
}
