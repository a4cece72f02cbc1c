// Suspended signallers resume innermost first, each on a semaphore of its own.

package monitor

import "turnstile/harness/prim"

type Monitor struct {
	door      *prim.Semaphore
	suspended []*prim.Semaphore
}

type Cond struct {
	m         *Monitor
	waiting   int
	signalled *prim.Semaphore
}

func New() *Monitor { return &Monitor{door: prim.NewSemaphore(1)} }

func (m *Monitor) NewCond() *Cond { return &Cond{m: m, signalled: prim.NewSemaphore(0)} }

func (m *Monitor) Enter() { m.door.Wait() }

func (m *Monitor) Leave() {
	next := m.door
	if top := len(m.suspended) - 1; top >= 0 {
		next, m.suspended = m.suspended[top], m.suspended[:top]
	}
	next.Signal()
}

func (c *Cond) Wait() {
	mine := c.signalled
	c.waiting++
	c.m.Leave()
	mine.Wait()
}

func (c *Cond) Signal() {
	if c.waiting == 0 {
		return
	}
	c.waiting--
	resume := prim.NewSemaphore(0)
	c.m.suspended = append(c.m.suspended, resume)
	c.signalled.Signal()
	resume.Wait()
}
