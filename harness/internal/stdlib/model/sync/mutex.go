// Package sync is the checker's model of sync.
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
	free := !m.locked
	m.locked = true
	return free
}

func (m *Mutex) Unlock() {
	machine.Release()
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
type RWMutex struct {
	readers int  // the claiming writer sleeps here
	claimed bool // readers sleep here
}

func (rw *RWMutex) Lock() {
	machine.Acquire(&rw.claimed)
	rw.claimed = true
	if rw.readers > 0 {
		machine.Sleep(&rw.readers)
	}
}

func (rw *RWMutex) TryLock() bool {
	machine.Probe()
	if rw.claimed || rw.readers > 0 {
		return false
	}
	rw.claimed = true
	return true
}

func (rw *RWMutex) Unlock() {
	machine.Release()
	if !rw.claimed {
		fatal("sync: Unlock of unlocked RWMutex")
	}
	rw.claimed = false
	for machine.Wake(&rw.claimed) {
		rw.readers++
	}
}

func (rw *RWMutex) RLock() {
	machine.Write(&rw.readers)
	if rw.claimed {
		machine.Sleep(&rw.claimed)
		return
	}
	rw.readers++
}

func (rw *RWMutex) TryRLock() bool {
	machine.Probe()
	if rw.claimed {
		return false
	}
	rw.readers++
	return true
}

func (rw *RWMutex) RUnlock() {
	machine.Release()
	if rw.readers == 0 {
		fatal("sync: RUnlock of unlocked RWMutex")
	}
	if rw.readers--; rw.readers == 0 {
		machine.Wake(&rw.readers)
	}
}

func (rw *RWMutex) RLocker() Locker { return (*readLocker)(rw) }

type readLocker RWMutex

func (r *readLocker) Lock()   { (*RWMutex)(r).RLock() }
func (r *readLocker) Unlock() { (*RWMutex)(r).RUnlock() }
