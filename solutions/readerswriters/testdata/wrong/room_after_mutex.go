// The first reader waits for the room after letting go of the mutex, so the second walks in.
//
// want: safety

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
	first := l.readers == 1
	l.mutex.Signal()
	if first {
		l.empty.Wait()
	}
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
	l.empty.Wait()
}

func (l *Lock) Unlock() {
	l.empty.Signal()
}
