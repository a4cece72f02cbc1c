package prim

import "turnstile/harness/internal/jitter"

// Parker puts a goroutine to sleep until another wakes it. One goroutine at a time parks on it.
type Parker struct {
	wakeUp Semaphore // holds at most one permit
}

// NewParker returns a parker that has not been unparked.
func NewParker() *Parker { return new(Parker) }

// Park sleeps until Unpark is called. It returns at once if an earlier Unpark is remembered.
func (p *Parker) Park() { p.wakeUp.Wait() }

// Unpark wakes the parked goroutine. If there is none the call is remembered, once.
func (p *Parker) Unpark() {
	p.wakeUp.mu.Lock()
	if p.wakeUp.wake(1) == 0 {
		p.wakeUp.permits = 1
	}
	p.wakeUp.mu.Unlock()
	jitter.Pause()
}
