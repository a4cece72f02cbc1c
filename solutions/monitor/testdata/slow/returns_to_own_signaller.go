// A woken waiter hands the monitor back to its own signaller, which then remembers whom it owed it to.

package monitor

import "turnstile/harness/prim"

type Monitor struct {
	door, owed *prim.Semaphore
}

type Cond struct {
	m       *Monitor
	waiters []*prim.Semaphore
}

func New() *Monitor {
	door := prim.NewSemaphore(1)
	return &Monitor{door, door}
}

func (m *Monitor) NewCond() *Cond { return &Cond{m: m} }

func (m *Monitor) Enter() { m.door.Wait() }

func (m *Monitor) Leave() { m.owed.Signal() }

func (c *Cond) Wait() {
	mine := prim.NewSemaphore(0)
	c.waiters = append(c.waiters, mine)
	c.m.Leave()
	mine.Wait()
}

func (c *Cond) Signal() {
	if len(c.waiters) == 0 {
		return
	}
	first, owed, resume := c.waiters[0], c.m.owed, prim.NewSemaphore(0)
	c.waiters, c.m.owed = c.waiters[1:], resume
	first.Signal()
	resume.Wait()
	c.m.owed = owed
}
