// A Signal that finds no waiter should do nothing, but here it yields to a suspended signaller.
//
// want: safety

package monitor

import "turnstile/harness/prim"

type Monitor struct {
	door, urgent *prim.Semaphore
	suspended    int
}

type Cond struct {
	m         *Monitor
	waiting   int
	signalled *prim.Semaphore
}

func New() *Monitor { return &Monitor{door: prim.NewSemaphore(1), urgent: prim.NewSemaphore(0)} }

func (m *Monitor) NewCond() *Cond { return &Cond{m: m, signalled: prim.NewSemaphore(0)} }

func (m *Monitor) Enter() { m.door.Wait() }

func (m *Monitor) Leave() {
	if m.suspended > 0 {
		m.urgent.Signal()
	} else {
		m.door.Signal()
	}
}

func (c *Cond) Wait() {
	c.waiting++
	c.m.Leave()
	c.signalled.Wait()
	c.waiting--
}

func (c *Cond) Signal() {
	next := c.signalled
	if c.waiting == 0 {
		if c.m.suspended == 0 {
			return
		}
		next = c.m.urgent
	}
	c.m.suspended++
	next.Signal()
	c.m.urgent.Wait()
	c.m.suspended--
}
