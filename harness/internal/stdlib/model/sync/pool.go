package sync

import "turnstile/harness/internal/stdlib/model/machine"

// Pool may hand out any item that it holds, or none. It holds few, which keeps states finite.
type Pool struct {
	items [3]any // the newest first
	New   func() any
}

func (p *Pool) Put(x any) {
	if x == nil {
		return
	}
	machine.Sync()
	copy(p.items[1:], p.items[:])
	p.items[0] = x
}

func (p *Pool) Get() any {
	i := machine.Choose(len(p.items) + 1)
	machine.Sync()
	if i < len(p.items) && p.items[i] != nil {
		x := p.items[i]
		copy(p.items[i:], p.items[i+1:])
		p.items[len(p.items)-1] = nil
		return x
	}
	if p.New == nil {
		return nil
	}
	return p.New()
}
