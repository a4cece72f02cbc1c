// Suspended signallers are kept in a ring of three.
//
// want: deadlock

package monitor

import "turnstile/harness/prim"

type Monitor struct {
	door      *prim.Semaphore
	suspended [3]*prim.Semaphore
	in, out   int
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
	if m.out < m.in {
		next = m.suspended[m.out%3]
		m.out++
	}
	next.Signal()
}

func (c *Cond) Wait() {
	c.waiting++
	c.m.Leave()
	c.signalled.Wait()
}

func (c *Cond) Signal() {
	if c.waiting == 0 {
		return
	}
	c.waiting--
	resume := prim.NewSemaphore(0)
	c.m.suspended[c.m.in%3] = resume
	c.m.in++
	c.signalled.Signal()
	resume.Wait()
}
