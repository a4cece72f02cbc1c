// A waiter counts itself after it has given the monitor up.
//
// want: race, safety

package monitor

import "turnstile/harness/prim"

type Monitor struct {
	entrance  *prim.Semaphore
	resume    *prim.Semaphore
	suspended int
}

type Cond struct {
	monitor   *Monitor
	signalled *prim.Semaphore
	waiting   int
}

func New() *Monitor {
	return &Monitor{entrance: prim.NewSemaphore(1), resume: prim.NewSemaphore(0)}
}

func (m *Monitor) Enter() {
	m.entrance.Wait()
}

func (m *Monitor) Leave() {
	if m.suspended > 0 {
		m.resume.Signal()
	} else {
		m.entrance.Signal()
	}
}

func (m *Monitor) NewCond() *Cond {
	return &Cond{monitor: m, signalled: prim.NewSemaphore(0)}
}

func (c *Cond) Wait() {
	c.monitor.Leave()
	c.waiting++
	c.signalled.Wait()
	c.waiting--
}

func (c *Cond) Signal() {
	if c.waiting == 0 {
		return
	}
	c.monitor.suspended++
	c.signalled.Signal()
	c.monitor.resume.Wait()
	c.monitor.suspended--
}
