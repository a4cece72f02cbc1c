// The link that chains suspended signallers is kept in the Cond. When a condition is signalled again
// while its first signaller is suspended, the link is overwritten.
//
// want: deadlock

package monitor

import (
	"turnstile/harness/prim"
)

type Monitor struct {
	door *prim.Semaphore
	top  *Cond
}
type Cond struct {
	m            *Monitor
	sem, urgent  *prim.Semaphore
	n, suspended int
	below        *Cond
}

func New() *Monitor       { return &Monitor{door: prim.NewSemaphore(1)} }
func (m *Monitor) Enter() { m.door.Wait() }
func (m *Monitor) Leave() {
	if c := m.top; c != nil {
		c.urgent.Signal()
	} else {
		m.door.Signal()
	}
}
func (m *Monitor) NewCond() *Cond {
	return &Cond{m: m, sem: prim.NewSemaphore(0), urgent: prim.NewSemaphore(0)}
}
func (c *Cond) Wait() { c.n++; c.m.Leave(); c.sem.Wait(); c.n-- }
func (c *Cond) Signal() {
	if c.n == 0 {
		return
	}
	if c.m.top != c {
		c.below, c.m.top = c.m.top, c
	}
	c.suspended++
	c.sem.Signal()
	c.urgent.Wait()
	if c.suspended--; c.suspended == 0 {
		c.m.top = c.below
	}
}
