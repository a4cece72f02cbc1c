// Signal wakes the newest waiter, which the promises allow.

package monitor

import "turnstile/harness/prim"

type Monitor struct {
	entrance   *prim.Semaphore
	signallers []*prim.Semaphore
}

type Cond struct {
	monitor *Monitor
	waiters []*prim.Semaphore
}

func New() *Monitor { return &Monitor{entrance: prim.NewSemaphore(1)} }

func (m *Monitor) Enter() { m.entrance.Wait() }

func (m *Monitor) Leave() {
	next := m.entrance
	if last := len(m.signallers) - 1; last >= 0 {
		next, m.signallers = m.signallers[last], m.signallers[:last]
	}
	next.Signal()
}

func (m *Monitor) NewCond() *Cond { return &Cond{monitor: m} }

func (c *Cond) Wait() {
	me := prim.NewSemaphore(0)
	c.waiters = append(c.waiters, me)
	c.monitor.Leave()
	me.Wait()
}

func (c *Cond) Signal() {
	if len(c.waiters) == 0 {
		return
	}
	me, waiter := prim.NewSemaphore(0), c.waiters[len(c.waiters)-1]
	c.waiters = c.waiters[:len(c.waiters)-1]
	c.monitor.signallers = append(c.monitor.signallers, me)
	waiter.Signal()
	me.Wait()
}
