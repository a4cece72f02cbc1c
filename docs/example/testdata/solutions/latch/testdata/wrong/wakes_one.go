// The last CountDown wakes only one of the waiters.
//
// want: deadlock

package latch

import "sync"

type Latch struct {
	opened *sync.Cond
	count  int
}

func New(n int) *Latch { return &Latch{opened: sync.NewCond(new(sync.Mutex)), count: n} }

func (l *Latch) CountDown() {
	l.opened.L.Lock()
	defer l.opened.L.Unlock()
	l.count--
	if l.count == 0 {
		l.opened.Signal()
	}
}

func (l *Latch) Wait() {
	l.opened.L.Lock()
	defer l.opened.L.Unlock()
	for l.count > 0 {
		l.opened.Wait()
	}
}
