package monitors

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Users is a monitor with goroutines for the general client to drive. Each call is a turn, and a
// goroutine that is inside may wait on any condition, signal any, or leave. So Signals nest in every
// way that the turns allow.
func (f Family) Users(goroutines, conditions int) drive.Setup {
	return drive.Setup{
		Size: drive.Count(goroutines, "goroutine") + ", " + drive.Count(conditions, "condition"),
		Start: func(t *scenario.T, c *drive.Client) {
			r := f.newReferee(c, conditions)
			c.Finally(r.signalAll)
			c.Crowd(t, "G", goroutines, func(t *scenario.T) {
				for c.More(t) {
					r.enter(t)
					for r.moveInside(t, goroutines) {
					}
					r.leave(t)
				}
			})
		},
	}
}

// Independent checks every history of two monitors. Either may be left with a goroutine active or
// waiting while the other is used. There are turns enough for the given number of hand-overs.
func (f Family) Independent(tokens int) scenario.Check {
	return drive.Both(f.Users(2, 1), f.Users(1, 1)).Any(2 + 3*tokens)
}

// moveInside takes a turn inside the monitor, and reports false if the goroutine is to leave.
func (r *referee) moveInside(t *scenario.T, goroutines int) bool {
	conditions := len(r.conditions)
	ways := 1 + 2*conditions
	if r.waiters() == goroutines-1 { // if all were to wait, the history would end before its turns do
		ways = 1 + conditions
	}
	way, ok := r.client.Next(t, ways)
	switch {
	case !ok || way == 0:
		return false
	case way <= conditions:
		r.signal(t, way-1)
	default:
		r.wait(t, way-1-conditions)
	}
	return true
}

// signalAll ends a history with one more visit, which shows that the monitor still opens, and wakes
// the waiters that are left. A monitor that has stalled is left alone, since a visit might hide that.
func (r *referee) signalAll(t *scenario.T) {
	if r.stalled() {
		return
	}
	r.enter(t)
	for c := range r.conditions {
		for r.conditions[c].waiting.Load() > 0 {
			r.signal(t, c)
		}
	}
	r.leave(t)
}
