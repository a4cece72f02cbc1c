// W1 leaves, counts down to 0 and is slow to lower the flag; W2 counts up and raises it; W1 lowers it. R1
// gets in, W2 settles behind R1, and the later R2 walks past W2.
//
// want: starvation

package writersfirst

import (
	"sync"
	"sync/atomic"
)

type Lock struct {
	mu                   sync.Mutex
	cond                 *sync.Cond
	readers              int
	writing, writerWants bool
	writers              atomic.Int32
}

func New() *Lock                 { l := &Lock{}; l.cond = sync.NewCond(&l.mu); return l }
func (l *Lock) setWanted(v bool) { l.mu.Lock(); l.writerWants = v; l.cond.Broadcast(); l.mu.Unlock() }
func (l *Lock) RLock() {
	l.mu.Lock()
	for l.writing || l.writerWants {
		l.cond.Wait()
	}
	l.readers++
	l.mu.Unlock()
}
func (l *Lock) RUnlock() {
	l.mu.Lock()
	l.readers--
	if l.readers == 0 {
		l.cond.Broadcast()
	}
	l.mu.Unlock()
}
func (l *Lock) Lock() {
	if l.writers.Add(1) == 1 {
		l.setWanted(true)
	}
	l.mu.Lock()
	for l.writing || l.readers > 0 {
		l.cond.Wait()
	}
	l.writing = true
	l.mu.Unlock()
}
func (l *Lock) Unlock() {
	l.mu.Lock()
	l.writing = false
	l.cond.Broadcast()
	l.mu.Unlock()
	if l.writers.Add(-1) == 0 {
		l.setWanted(false)
	}
}
