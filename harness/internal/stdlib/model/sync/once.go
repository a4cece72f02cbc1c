package sync

import "turnstile/harness/internal/stdlib/model/machine"

// Once counts a Do that finds it done as an atomic read, and nothing more. So such calls come after f, and
// do not order each other.
type Once struct{ running, done bool }

func (o *Once) Do(f func()) {
	machine.Read(&o.done)
	if o.done {
		return
	}
	machine.Acquire(&o.running)
	if o.done {
		return
	}
	o.running = true
	defer o.finish()
	f()
}

func (o *Once) finish() {
	machine.Publish(&o.running)
	machine.HappensBefore(&o.done)
	o.running, o.done = false, true
}

// OnceFunc repeats a panic of f in every call.
func OnceFunc(f func()) func() {
	var (
		once     Once
		returned bool
		failure  any
	)
	first := func() {
		defer func() {
			if !returned {
				failure = recover()
			}
		}()
		f()
		f, returned = nil, true
	}
	return func() {
		once.Do(first)
		if !returned {
			panic(failure)
		}
	}
}

func OnceValue[T any](f func() T) func() T {
	var value T
	compute := OnceFunc(func() { value = f() })
	return func() T {
		compute()
		return value
	}
}

func OnceValues[T1, T2 any](f func() (T1, T2)) func() (T1, T2) {
	var first T1
	var second T2
	compute := OnceFunc(func() { first, second = f() })
	return func() (T1, T2) {
		compute()
		return first, second
	}
}
