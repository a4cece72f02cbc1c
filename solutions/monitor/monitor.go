// Package monitor is Hoare's monitor, made from semaphores.
package monitor

import "turnstile/harness/prim"

// Monitor lets one goroutine at a time be active inside.
//
// Invariant: entrance is open only while nobody is active or suspended. Otherwise the monitor goes
// from hand to hand, and whoever has it guards the counts.
type Monitor struct {
	entrance  *prim.Semaphore
	resume    *prim.Semaphore // suspended signallers sleep here
	suspended int
}

// Cond is a condition that goroutines inside a monitor can wait for.
type Cond struct {
	monitor   *Monitor
	signalled *prim.Semaphore
	waiting   int
}

// New returns a monitor with nobody inside.
func New() *Monitor {
	return &Monitor{entrance: prim.NewSemaphore(1), resume: prim.NewSemaphore(0)}
}

// Enter waits until the caller is the one goroutine that is active inside.
func (m *Monitor) Enter() {
	m.entrance.Wait()
}

// Leave gives the monitor up.
func (m *Monitor) Leave() {
	if m.suspended > 0 {
		m.resume.Signal()
	} else {
		m.entrance.Signal()
	}
}

// NewCond returns a new condition of the monitor.
func (m *Monitor) NewCond() *Cond {
	return &Cond{monitor: m, signalled: prim.NewSemaphore(0)}
}

// Wait gives the monitor up until a Signal hands it back.
func (c *Cond) Wait() {
	c.waiting++
	c.monitor.Leave()
	c.signalled.Wait()
	c.waiting--
}

// Signal lets one waiter run at once, if there is one. The caller resumes before any newcomer enters.
func (c *Cond) Signal() {
	if c.waiting == 0 {
		return
	}
	c.monitor.suspended++
	c.signalled.Signal()
	c.monitor.resume.Wait()
	c.monitor.suspended--
}
