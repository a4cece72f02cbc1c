// The fair lock. A reader that came first goes before a waiting writer.
//
// want: starvation

package writersfirst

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
	l.mutex.Wait()
	l.readers++
	if l.readers == 1 {
		l.empty.Wait()
	}
	l.mutex.Signal()
	l.turnstile.Signal()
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
	l.turnstile.Signal()
}

func (l *Lock) Unlock() {
	l.empty.Signal()
}
