// The longer queue goes next, so a lone reader waits for ever among four writers.
//
// want: starvation
// needs: 4 rival writers

package fairreaderswriters

import (
	"sync"

	"turnstile/harness/prim"
)

type Lock struct {
	mu    sync.Mutex
	n, wr int
	rs    *prim.Semaphore
	ws    []chan struct{}
}

func New() *Lock { return &Lock{rs: prim.NewSemaphore(0)} }

func (l *Lock) writer() {
	if len(l.ws) > 0 {
		l.n = -1
		close(l.ws[0])
		l.ws = l.ws[1:]
	}
}

func (l *Lock) RLock() {
	l.mu.Lock()
	if l.n >= 0 && len(l.ws) == 0 {
		l.n++
		l.mu.Unlock()
		return
	}
	l.wr++
	s := l.rs
	l.mu.Unlock()
	s.Wait()
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	l.n--
	if l.n == 0 {
		l.writer()
	}
	l.mu.Unlock()
}

func (l *Lock) Lock() {
	l.mu.Lock()
	if l.n == 0 {
		l.n = -1
		l.mu.Unlock()
		return
	}
	c := make(chan struct{})
	l.ws = append(l.ws, c)
	l.mu.Unlock()
	<-c
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	l.n = 0
	if l.wr > 0 && 2*l.wr >= len(l.ws) {
		l.n = l.wr
		l.rs.SignalN(l.wr)
		l.rs = prim.NewSemaphore(0)
		l.wr = 0
	} else {
		l.writer()
	}
	l.mu.Unlock()
}
