package context

import (
	"time"
)

type expiring struct {
	*node
	deadline time.Time
}

func (c *expiring) Deadline() (deadline time.Time, ok bool) { return c.deadline, true }

func (c *expiring) String() string {
	return describe(c.Context) + ".WithDeadline(" + c.deadline.String() + " [" + time.Until(c.deadline).String() + "])"
}

func WithTimeout(parent Context, timeout time.Duration) (Context, CancelFunc) {
	return WithTimeoutCause(parent, timeout, nil)
}

func WithTimeoutCause(parent Context, timeout time.Duration, cause error) (Context, CancelFunc) {
	now := time.Now()
	return expire(parent, now, now.Add(timeout), cause)
}

func WithDeadline(parent Context, d time.Time) (Context, CancelFunc) {
	return WithDeadlineCause(parent, d, nil)
}

func WithDeadlineCause(parent Context, d time.Time, cause error) (Context, CancelFunc) {
	return expire(parent, time.Now(), d, cause)
}

func expire(parent Context, now, deadline time.Time, cause error) (Context, CancelFunc) {
	n := newNode(parent, nil)
	if inherited, ok := parent.Deadline(); ok && before(inherited, deadline) {
		return n, n.stop
	}
	if before(now, deadline) {
		n.expireIn(deadline.Sub(now), cause)
	} else {
		n.cancelAndLeave(DeadlineExceeded, cause)
	}
	return &expiring{n, deadline}, n.stop
}

// before gives the same answer whether or not the schedule is being recorded. A program that has only
// timeouts may run on a clock that stands still. That compares the timeouts' lengths, and a parent
// whose timeout is the shorter has the earlier deadline too, because it began first. Any other child
// gets a timer, which does no harm if the parent's turns out to be earlier.
func before(t, u time.Time) bool { return t.Round(0).Before(u.Round(0)) }

func (n *node) expireIn(d time.Duration, cause error) {
	timer := time.AfterFunc(d, func() { n.cancelAndLeave(DeadlineExceeded, cause) })
	n.lock()
	if n.err != nil {
		timer.Stop()
		return
	}
	n.timer = timer
}
