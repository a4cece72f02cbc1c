// After a writer, only the first woken reader has the turn: a particular reader can lose each time.
//
// want: starvation

package fairreaderswriters

import "sync"

type Lock struct {
	wq, mu               sync.Mutex
	c                    sync.Cond
	r, wr                int
	want, w, readersTurn bool
}

func New() *Lock {
	l := &Lock{}
	l.c.L = &l.mu
	return l
}

func (l *Lock) RLock() {
	l.mu.Lock()
	l.wr++
	for l.w || l.want && !l.readersTurn {
		l.c.Wait()
	}
	l.wr--
	l.r++
	l.readersTurn = false
	l.mu.Unlock()
}

func (l *Lock) RUnlock() {
	l.mu.Lock()
	l.r--
	l.c.Broadcast()
	l.mu.Unlock()
}

func (l *Lock) Lock() {
	l.wq.Lock()
	l.mu.Lock()
	l.want = true
	for l.r > 0 || l.readersTurn && l.wr > 0 {
		l.c.Wait()
	}
	l.want, l.w = false, true
	l.mu.Unlock()
}

func (l *Lock) Unlock() {
	l.mu.Lock()
	l.w = false
	l.readersTurn = l.wr > 0
	l.c.Broadcast()
	l.mu.Unlock()
	l.wq.Unlock()
}
