package sync

import "turnstile/harness/internal/stdlib/model/machine"

// Cond orders a waiter after the signals before its waking, as Go's documentation promises.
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
	c.use()
	if m, ok := c.L.(*Mutex); ok {
		machine.Touch(&m.locked, machine.AtomicWrite)
		machine.HappensBefore(&m.locked)
		m.unlock()
		machine.Sleep(&c.self)
	} else {
		w := c.joinLine()
		c.L.Unlock()
		machine.Point()
		if !w.signalled {
			machine.Sleep(&w.signalled)
		}
	}
	machine.HappensAfter(&c.self)
	c.L.Lock()
}

func (c *Cond) Signal() {
	c.use()
	c.wakeFirst()
}

func (c *Cond) Broadcast() {
	c.use()
	for c.wakeFirst() {
	}
}

// use passes the point before an operation, and panics as Go does if c is a copy.
func (c *Cond) use() {
	machine.Point()
	switch c.self {
	case c:
		machine.Touch(&c.self, machine.AtomicRead)
	case nil:
		machine.Touch(&c.self, machine.AtomicWrite)
		machine.Abandon(&c.self) // if a used Cond was overwritten, its list of waiters went with it
		c.self = c
	default:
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
	if w != nil {
		c.line, w.next, w.signalled = w.next, nil, true
		machine.Wake(&w.signalled)
	} else if !machine.Wake(&c.self) {
		return false
	}
	machine.HappensBefore(&c.self)
	return true
}
