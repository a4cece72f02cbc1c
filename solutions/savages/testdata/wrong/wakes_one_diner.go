// A refill wakes one diner, though there is enough for several.
//
// want: deadlock, needless-wait

package savages

import "sync"

type Pot struct {
	mutex                  sync.Mutex
	wanted, filled         sync.Cond
	servings, left, hungry int
}

func New(servings int) *Pot {
	p := &Pot{servings: servings}
	p.wanted.L, p.filled.L = &p.mutex, &p.mutex
	return p
}

func (p *Pot) Eat(take func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.hungry++
	for p.left == 0 {
		p.wanted.Signal()
		p.filled.Wait()
	}
	p.hungry--
	p.left--
	take()
}

func (p *Pot) Cook(refill func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for p.left > 0 || p.hungry == 0 {
		p.wanted.Wait()
	}
	refill()
	p.left = p.servings
	p.filled.Signal()
}
