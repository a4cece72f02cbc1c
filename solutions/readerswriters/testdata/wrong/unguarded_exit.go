// Readers count themselves out without the mutex.
//
// want: race, safety

package readerswriters

import "turnstile/harness/prim"

type Lock struct {
	empty   *prim.Semaphore
	mutex   *prim.Semaphore
	readers int
}

func New() *Lock {
	return &Lock{empty: prim.NewSemaphore(1), mutex: prim.NewSemaphore(1)}
}

func (l *Lock) RLock() {
	l.mutex.Wait()
	l.readers++
	if l.readers == 1 {
		l.empty.Wait()
	}
	l.mutex.Signal()
}

func (l *Lock) RUnlock() {
	l.readers--
	if l.readers == 0 {
		l.empty.Signal()
	}
}

func (l *Lock) Lock() {
	l.empty.Wait()
}

func (l *Lock) Unlock() {
	l.empty.Signal()
}
