// Package prim is the checker's model of turnstile/harness/prim.
package prim

import "turnstile/harness/internal/stdlib/model/machine"

// Semaphore has sleepers only while it has no permits. The real one is guarded by a mutex, so each
// operation comes after all earlier ones. The same goes for a Parker.
type Semaphore struct{ permits int }

func NewSemaphore(n int) *Semaphore {
	if n < 0 {
		panic("prim: NewSemaphore with a negative count")
	}
	return &Semaphore{permits: n}
}

func (s *Semaphore) Wait() {
	machine.Write(&s.permits)
	if s.permits > 0 {
		s.permits--
		return
	}
	machine.Sleep(&s.permits)
}

func (s *Semaphore) Signal() {
	machine.Publish(&s.permits)
	machine.HappensAfter(&s.permits)
	if !machine.Wake(&s.permits) {
		s.permits++
	}
}

func (s *Semaphore) SignalN(n int) {
	if n < 0 {
		panic("prim: SignalN with a negative count")
	}
	machine.Publish(&s.permits)
	machine.HappensAfter(&s.permits)
	for n > 0 && machine.Wake(&s.permits) {
		n--
	}
	s.permits += n
}

type Flag struct{ set bool }

func (f *Flag) TestAndSet() bool {
	machine.Write(&f.set)
	was := f.set
	f.set = true
	return was
}

func (f *Flag) Clear() {
	machine.Overwrite(&f.set)
	f.set = false
}

type Parker struct{ permit bool }

func NewParker() *Parker { return new(Parker) }

func (p *Parker) Park() {
	machine.Write(&p.permit)
	if p.permit {
		p.permit = false
		return
	}
	machine.Sleep(&p.permit)
}

// Unpark passes a Write and not a Publish, because when it happens matters. A Parker holds one permit at
// most, so an Unpark that came earlier could be lost in the one before it.
func (p *Parker) Unpark() {
	machine.Write(&p.permit)
	p.permit = !machine.Wake(&p.permit)
}
