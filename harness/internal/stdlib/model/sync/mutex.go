// Package sync is the checker's model of sync. Each operation orders the memory that Go's memory
// model says it does, and is an atomic access to the object itself, so a copy can race with it.
package sync

import "turnstile/harness/internal/stdlib/model/machine"

// fatal ends the program as the runtime does, where no recover can help.
func fatal(message string) { machine.Fail("panic", "fatal error: "+message) }

type Locker interface {
	Lock()
	Unlock()
}

type Mutex struct{ locked bool }

func (m *Mutex) Lock() {
	machine.Acquire(&m.locked)
	m.locked = true
}

func (m *Mutex) TryLock() bool {
	machine.Probe()
	if !tries(&m.locked, !m.locked) {
		return false
	}
	machine.HappensAfter(&m.locked)
	m.locked = true
	return true
}

// tries counts an attempt to take a lock as an atomic access: a write if it succeeds, and a read if it
// fails. It returns succeeds.
func tries[T any](lock *T, succeeds bool) bool {
	if succeeds {
		machine.Touch(lock, machine.AtomicWrite)
	} else {
		machine.Touch(lock, machine.AtomicRead)
	}
	return succeeds
}

func (m *Mutex) Unlock() {
	machine.Publish(&m.locked)
	m.unlock()
}

func (m *Mutex) unlock() {
	if !m.locked {
		fatal("sync: unlock of unlocked mutex")
	}
	m.locked = false
}

// RWMutex lets one writer at a time claim it. The claim shuts out new readers, and the writer goes in
// when the old ones have left. When it leaves, all waiting readers go in before the next writer.
//
// A writer comes after all who have left, but a reader only after the writers.
type RWMutex struct {
	readers int  // the claiming writer sleeps here, and readers publish here
	claimed bool // readers sleep here, and writers publish here
}

func (rw *RWMutex) Lock() {
	machine.Acquire(&rw.claimed)
	rw.claimed = true
	if rw.readers > 0 {
		machine.Sleep(&rw.readers)
	}
	machine.HappensAfter(&rw.readers)
}

func (rw *RWMutex) TryLock() bool {
	machine.Probe()
	if !tries(&rw.claimed, !rw.claimed && rw.readers == 0) {
		return false
	}
	machine.HappensAfter(&rw.claimed)
	machine.HappensAfter(&rw.readers)
	rw.claimed = true
	return true
}

func (rw *RWMutex) Unlock() {
	machine.Publish(&rw.claimed)
	if !rw.claimed {
		fatal("sync: Unlock of unlocked RWMutex")
	}
	rw.claimed = false
	for machine.Wake(&rw.claimed) {
		rw.readers++
	}
}

func (rw *RWMutex) RLock() {
	machine.Point()
	machine.Touch(&rw.readers, machine.AtomicWrite)
	if rw.claimed {
		machine.Sleep(&rw.claimed)
		return
	}
	machine.HappensAfter(&rw.claimed)
	rw.readers++
}

func (rw *RWMutex) TryRLock() bool {
	machine.Probe()
	if !tries(&rw.readers, !rw.claimed) {
		return false
	}
	machine.HappensAfter(&rw.claimed)
	rw.readers++
	return true
}

func (rw *RWMutex) RUnlock() {
	machine.Publish(&rw.readers)
	if rw.readers == 0 {
		fatal("sync: RUnlock of unlocked RWMutex")
	}
	rw.readers--
	if rw.readers == 0 {
		machine.Wake(&rw.readers)
	}
}

func (rw *RWMutex) RLocker() Locker { return (*readLocker)(rw) }

type readLocker RWMutex

func (r *readLocker) Lock()   { (*RWMutex)(r).RLock() }
func (r *readLocker) Unlock() { (*RWMutex)(r).RUnlock() }
