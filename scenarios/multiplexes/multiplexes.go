// Package multiplexes holds the scenarios of a room for at most n goroutines. They check the exercise
// multiplex, and also the exercise semaphore, since a semaphore can be used as such a room.
package multiplexes

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Family makes rooms. Its methods make checks of them.
type Family struct {
	calls     calls
	construct func(capacity int) (enter, leave func())
}

// calls holds the names of the solution's two methods, for traces and messages.
type calls struct{ enter, leave string }

// Of returns the family of a multiplex's constructor.
func Of[M interface {
	Enter()
	Leave()
}](construct func(n int) M) Family {
	return Family{calls{"Enter", "Leave"}, func(n int) (enter, leave func()) {
		m := construct(n)
		return m.Enter, m.Leave
	}}
}

// OfSemaphore returns the family of a semaphore's constructor.
func OfSemaphore[S interface {
	Wait()
	Signal()
}](construct func(n int) S) Family {
	return Family{calls{"Wait", "Signal"}, func(n int) (enter, leave func()) {
		s := construct(n)
		return s.Wait, s.Signal
	}}
}

// Users sets up a room, and goroutines that enter and leave it as they please.
func (f Family) Users(capacity, goroutines int) drive.Setup {
	return drive.Setup{
		Size: scenario.Sprintf("n = %d, %s", capacity, drive.Count(goroutines, "goroutine")),
		Turn: "visit",
		Start: func(t *scenario.T, c *drive.Client) {
			c.Roam(t, drive.Cast("G", goroutines, f.newRoom(c, capacity))...)
		},
	}
}

// Wander samples histories of about the given number of calls.
func (f Family) Wander(capacity, goroutines, moves int) scenario.Check {
	return f.Users(capacity, goroutines).Long((moves + 1) / 2)
}

// Independent samples histories of a room beside a larger one.
func (f Family) Independent(capacity int) scenario.Check {
	return drive.Both(f.Users(capacity, capacity+1), f.Users(capacity+1, capacity+2)).Long(8 * (capacity + 1))
}

// Limit has every goroutine make the same number of visits.
func (f Family) Limit(capacity, goroutines, visits int) scenario.Check {
	size := scenario.Sprintf("n = %d, %s, %s each", capacity, drive.Count(goroutines, "goroutine"), drive.Count(visits, "visit"))
	return drive.Script(limit.Clause, size, func(t *scenario.T, c *drive.Client) {
		drive.Visit(t, visits, drive.Cast("G", goroutines, f.newRoom(c, capacity))...)
	})
}

// Fill lets some goroutines stay inside while others pass through, and settles once.
func (f Family) Fill(capacity, staying, passing int) scenario.Check {
	size := scenario.Sprintf("n = %d, %d staying, %d passing through", capacity, staying, passing)
	return drive.Script(fullUse.Clause, size, func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		parts := drive.Cast("G", passing+staying, f.newRoom(c, capacity))
		drive.Visit(t, 1, parts[:passing]...)
		drive.Stay(t, &exit, parts[passing:]...)
		c.Settle(t)
		exit.Open()
	})
}

// Brim has one goroutine take every place in a large room, and another call after it.
func (f Family) Brim(capacity int) scenario.Check {
	size := scenario.Sprintf("n = %d, filled to the brim", capacity)
	return drive.Soak(drive.Script(fullUse.Clause, size, func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		room := f.newRoom(c, capacity)
		drive.Stay(t, &exit, drive.Part{Name: "crowd", Role: drive.Times(capacity, room)})
		c.Settle(t)
		drive.Visit(t, 1, drive.Part{Name: "G1", Role: room})
		c.Settle(t)
		exit.Open()
	}))
}
