// The plain lightswitch, with a count of reads that keeps its states from repeating.
//
// want: starvation

package fairreaderswriters

import (
	"fmt"

	"turnstile/harness/prim"
)

type Lock struct {
	empty          *prim.Semaphore
	mutex          *prim.Semaphore
	readers, reads int
}

func New() *Lock {
	return &Lock{empty: prim.NewSemaphore(1), mutex: prim.NewSemaphore(1)}
}

func (l *Lock) RLock() {
	l.mutex.Wait()
	l.readers++
	if l.reads++; l.reads%1000 == 0 {
		fmt.Println("reads so far:", l.reads)
	}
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
