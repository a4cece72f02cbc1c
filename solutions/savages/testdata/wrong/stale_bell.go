// Every hungry diner rings a bell that remembers one ring, so the cook can answer one that has been
// dealt with.
//
// want: safety

package savages

import "sync"

type Pot struct {
	mutex                  sync.Mutex
	filled                 sync.Cond
	bell                   chan struct{}
	servings, left, hungry int
}

func New(servings int) *Pot {
	p := &Pot{servings: servings, bell: make(chan struct{}, 1)}
	p.filled.L = &p.mutex
	return p
}

func (p *Pot) Eat(take func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.hungry++
	for p.left == 0 {
		select {
		case p.bell <- struct{}{}:
		default:
		}
		p.filled.Wait()
	}
	p.hungry--
	p.left--
	take()
}

func (p *Pot) Cook(refill func()) {
	<-p.bell
	p.mutex.Lock()
	defer p.mutex.Unlock()
	refill()
	p.left = p.servings
	p.filled.Broadcast()
}
