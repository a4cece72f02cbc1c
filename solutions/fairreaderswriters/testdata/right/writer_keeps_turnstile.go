// Readers only pass through the turnstile, and a writer keeps it until it has finished.

package fairreaderswriters

import "turnstile/harness/prim"

type Lock struct {
	turnstile, empty *prim.Semaphore
	mutex            *prim.Semaphore
	readers          int
}

func New() *Lock {
	return &Lock{turnstile: prim.NewSemaphore(1), empty: prim.NewSemaphore(1), mutex: prim.NewSemaphore(1)}
}

func (l *Lock) RLock() {
	l.turnstile.Wait()
	l.turnstile.Signal()
	l.mutex.Wait()
	l.readers++
	if l.readers == 1 {
		l.empty.Wait()
	}
	l.mutex.Signal()
}

func (l *Lock) RUnlock() {
	l.mutex.Wait()
	l.readers--
	if l.readers == 0 {
		l.empty.Signal()
	}
	l.mutex.Signal()
}

func (l *Lock) Lock() {
	l.turnstile.Wait()
	l.empty.Wait()
}

func (l *Lock) Unlock() {
	l.turnstile.Signal()
	l.empty.Signal()
}
