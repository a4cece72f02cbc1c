// Package latch lets goroutines wait for a countdown.
package latch

import "sync"

// Latch opens when it has been counted down to 0.
type Latch struct {
	mu    sync.Mutex
	count int
	open  chan struct{} // closed by the one call that brings count to 0
}

// New returns a latch that stands at n.
func New(n int) *Latch { return &Latch{count: n, open: make(chan struct{})} }

// CountDown takes one off the count, unless that is 0 already.
func (l *Latch) CountDown() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.count == 1 {
		close(l.open)
	}
	l.count = max(0, l.count-1)
}

// Wait returns once the latch is open.
func (l *Latch) Wait() { <-l.open }
