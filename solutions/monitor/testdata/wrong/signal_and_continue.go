// The signaller carries on, and the waiter enters again later.
//
// want: safety

package monitor

import "turnstile/harness/prim"

type Monitor struct {
	entrance *prim.Semaphore
}

type Cond struct {
	monitor   *Monitor
	signalled *prim.Semaphore
	waiting   int
}

func New() *Monitor {
	return &Monitor{entrance: prim.NewSemaphore(1)}
}

func (m *Monitor) Enter() {
	m.entrance.Wait()
}

func (m *Monitor) Leave() {
	m.entrance.Signal()
}

func (m *Monitor) NewCond() *Cond {
	return &Cond{monitor: m, signalled: prim.NewSemaphore(0)}
}

func (c *Cond) Wait() {
	c.waiting++
	c.monitor.Leave()
	c.signalled.Wait()
	c.monitor.Enter()
}

func (c *Cond) Signal() {
	if c.waiting == 0 {
		return
	}
	c.waiting--
	c.signalled.Signal()
}
