// Package prim is the checker's model of turnstile/harness/prim.
package prim

import "turnstile/harness/internal/stdlib/model/machine"

// Semaphore has sleepers only while it has no permits.
type Semaphore struct{ permits int }

func NewSemaphore(n int) *Semaphore {
	if n < 0 {
		panic("prim: NewSemaphore with a negative count")
	}
	return &Semaphore{permits: n}
}

func (s *Semaphore) Wait() {
	machine.Sync()
	if s.permits > 0 {
		s.permits--
		return
	}
	machine.Sleep(&s.permits)
}

func (s *Semaphore) Signal() {
	machine.Release()
	if !machine.Wake(&s.permits) {
		s.permits++
	}
}

func (s *Semaphore) SignalN(n int) {
	if n < 0 {
		panic("prim: SignalN with a negative count")
	}
	machine.Release()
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
	machine.Write(&f.set)
	f.set = false
}

type Parker struct{ permit bool }

func NewParker() *Parker { return new(Parker) }

func (p *Parker) Park() {
	machine.Sync()
	if p.permit {
		p.permit = false
		return
	}
	machine.Sleep(&p.permit)
}

// Unpark is no Release: done earlier, it could merge with the one before.
func (p *Parker) Unpark() {
	machine.Sync()
	p.permit = !machine.Wake(&p.permit)
}
