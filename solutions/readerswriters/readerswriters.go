// Package readerswriters is a lock that readers share and a writer has to itself.
package readerswriters

import "turnstile/harness/prim"

// Lock lets in one writer, or any number of readers.
//
// Invariant: empty is taken by one writer, or by the readers as a group.
type Lock struct {
	empty   *prim.Semaphore
	mutex   *prim.Semaphore // guards readers
	readers int
}

// New returns a lock that nobody holds.
func New() *Lock {
	return &Lock{empty: prim.NewSemaphore(1), mutex: prim.NewSemaphore(1)}
}

// RLock waits until the caller may read.
func (l *Lock) RLock() {
	l.mutex.Wait()
	l.readers++
	if l.readers == 1 {
		l.empty.Wait() // with the mutex held, so that later readers queue behind this one
	}
	l.mutex.Signal()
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
	l.empty.Wait()
}

// Unlock says that the caller has finished writing.
func (l *Lock) Unlock() {
	l.empty.Signal()
}
