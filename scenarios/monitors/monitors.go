// Package monitors holds the scenarios of the exercise monitor: Hoare's monitor. Read referee.go first.
package monitors

import "turnstile/scenarios/drive"

// Monitor is what the scenarios need of a solution, whose conditions have type C.
type Monitor[C Cond] interface {
	Enter()
	Leave()
	NewCond() C
}

// Cond is a condition of a monitor.
type Cond interface {
	Wait()
	Signal()
}

// Family makes a monitor with some conditions. Its methods make checks of such monitors.
type Family struct {
	newReferee func(c *drive.Client, conditions int) *referee
}

// Of returns the family of a solution's constructor.
func Of[C Cond, M Monitor[C]](construct func() M) Family {
	return Family{func(c *drive.Client, conditions int) *referee {
		monitor := construct()
		r := &referee{client: c, enterMonitor: monitor.Enter, leaveMonitor: monitor.Leave, conditions: make([]condition, conditions)}
		for i := range r.conditions {
			r.conditions[i].cond = monitor.NewCond()
		}
		c.OnSettle(r.settled)
		return r
	}}
}
