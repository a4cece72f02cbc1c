package sync

import "turnstile/harness/internal/stdlib/model/machine"

// Pool may hand out any item that it holds, or none. A Get comes after the Put of its own item only.
type Pool struct {
	newest *pooled
	New    func() any
}

type pooled struct {
	value any
	older *pooled
}

// outOfReach is how many items a Get can overlook: each of the other processors keeps one to itself.
const outOfReach = 3

func (p *Pool) Put(x any) {
	if x == nil {
		return
	}
	machine.Point()
	machine.Touch(&p.newest, machine.AtomicWrite)
	p.newest = &pooled{x, p.newest}
	machine.HappensBefore(p.newest)
}

func (p *Pool) Get() any {
	machine.Point()
	if item := p.remove(machine.Choose(p.size() + 1)); item != nil {
		machine.HappensAfter(item)
		return item.value
	}
	// The collector must have taken the items within reach. Dropping them only now keeps states few.
	for p.size() > outOfReach {
		p.remove(machine.Choose(p.size()))
	}
	if p.New == nil {
		return nil
	}
	return p.New()
}

func (p *Pool) size() (n int) {
	for item := p.newest; item != nil; item = item.older {
		n++
	}
	return n
}

// remove takes item i out, and returns it, or nil if there are not so many.
func (p *Pool) remove(i int) *pooled {
	machine.Point()
	machine.Touch(&p.newest, machine.AtomicWrite)
	link := &p.newest
	for ; i > 0 && *link != nil; i-- {
		link = &(*link).older
	}
	item := *link
	if item != nil {
		*link = item.older
	}
	return item
}
