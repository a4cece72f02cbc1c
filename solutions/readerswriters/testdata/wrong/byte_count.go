// The count of readers is a byte, so the 257th takes itself for the first.
//
// want: needless-wait
// needs: 256 readers

package readerswriters

import "turnstile/harness/prim"

type Lock struct {
	empty   *prim.Semaphore
	mutex   *prim.Semaphore
	readers uint8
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
