// A signaller swaps in a semaphore of its own as the way out, and puts the old one back afterwards.

package monitor

import "turnstile/harness/prim"

type Monitor struct{ entrance, exit *prim.Semaphore }

type Cond struct {
	monitor   *Monitor
	signalled *prim.Semaphore
	waiting   int
}

func New() *Monitor {
	entrance := prim.NewSemaphore(1)
	return &Monitor{entrance: entrance, exit: entrance}
}

func (m *Monitor) Enter() { m.entrance.Wait() }

func (m *Monitor) Leave() { m.exit.Signal() }

func (m *Monitor) NewCond() *Cond { return &Cond{monitor: m, signalled: prim.NewSemaphore(0)} }

func (c *Cond) Wait() {
	c.waiting++
	c.monitor.Leave()
	c.signalled.Wait()
}

func (c *Cond) Signal() {
	if c.waiting == 0 {
		return
	}
	c.waiting--
	me, outer := prim.NewSemaphore(0), c.monitor.exit
	c.monitor.exit = me
	c.signalled.Signal()
	me.Wait()
	c.monitor.exit = outer
}
