package sync

import "turnstile/harness/internal/stdlib/model/machine"

type Cond struct {
	L Locker

	self *Cond // set at first use, to notice a copy; waiters with a Mutex sleep here
	// Any other Locker may take steps to unlock, during which the waiter is in line but not asleep.
	line *waiter
}

type waiter struct {
	signalled bool
	next      *waiter
}

func NewCond(l Locker) *Cond { return &Cond{L: l} }

func (c *Cond) Wait() {
	machine.Sync()
	c.refuseCopy()
	if m, ok := c.L.(*Mutex); ok {
		m.unlock()
		machine.Sleep(&c.self)
		m.Lock()
		return
	}
	w := c.joinLine()
	c.L.Unlock()
	machine.Sync()
	if !w.signalled {
		machine.Sleep(&w.signalled)
	}
	c.L.Lock()
}

func (c *Cond) Signal() {
	machine.Sync()
	c.refuseCopy()
	c.wakeFirst()
}

func (c *Cond) Broadcast() {
	machine.Sync()
	c.refuseCopy()
	for c.wakeFirst() {
	}
}

func (c *Cond) refuseCopy() {
	if c.self == nil {
		c.self = c
	} else if c.self != c {
		panic("sync.Cond is copied")
	}
}

func (c *Cond) joinLine() *waiter {
	end := &c.line
	for *end != nil {
		end = &(*end).next
	}
	*end = new(waiter)
	return *end
}

func (c *Cond) wakeFirst() bool {
	w := c.line
	if w == nil {
		return machine.Wake(&c.self)
	}
	c.line, w.next, w.signalled = w.next, nil, true
	machine.Wake(&w.signalled)
	return true
}
