// Package fairreaderswriters is a readers-writers lock under which nobody starves.
package fairreaderswriters

import "turnstile/harness/prim"

// Lock lets in one writer, or any number of readers.
//
// Invariant: empty is taken by one writer, or by the readers as a group. Whoever waits for it holds
// the turnstile, so the room drains and everybody gets in in order of arrival.
type Lock struct {
	turnstile, empty *prim.Semaphore
	mutex            *prim.Semaphore // guards readers
	readers          int
}

// New returns a lock that nobody holds.
func New() *Lock {
	return &Lock{turnstile: prim.NewSemaphore(1), empty: prim.NewSemaphore(1), mutex: prim.NewSemaphore(1)}
}

// RLock waits until the caller may read.
func (l *Lock) RLock() {
	l.turnstile.Wait()
	l.mutex.Wait()
	l.readers++
	if l.readers == 1 {
		l.empty.Wait()
	}
	l.mutex.Signal()
	l.turnstile.Signal()
}

// RUnlock says that the caller has finished reading.
func (l *Lock) RUnlock() {
	l.mutex.Wait()
	l.readers--
	if l.readers == 0 {
		l.empty.Signal()
	}
	l.mutex.Signal()
}

// Lock waits until the caller may write.
func (l *Lock) Lock() {
	l.turnstile.Wait()
	l.empty.Wait()
	l.turnstile.Signal()
}

// Unlock says that the caller has finished writing.
func (l *Lock) Unlock() {
	l.empty.Signal()
}
