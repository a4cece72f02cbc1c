// A reader takes one of 100 places and a writer all of them, so reader 101 waits.
//
// want: needless-wait

package readerswriters

import (
	"sync"

	"turnstile/harness/prim"
)

const places = 100

type Lock struct {
	writer sync.Mutex
	free   *prim.Semaphore
}

func New() *Lock { return &Lock{free: prim.NewSemaphore(places)} }

func (l *Lock) RLock() { l.free.Wait() }

func (l *Lock) RUnlock() { l.free.Signal() }

func (l *Lock) Lock() {
	l.writer.Lock()
	defer l.writer.Unlock()
	for range places {
		l.free.Wait()
	}
}

func (l *Lock) Unlock() { l.free.SignalN(places) }
