package drive

import "turnstile/harness/scenario"

// Setup is a value of the solution with its referee and its users. Its methods make checks of it.
// Each takes the number of turns that [Client.More] gives out, which is 0 if nobody asks for any.
type Setup struct {
	Size string // "n = 2, 3 goroutines"
	Turn string // what a user does with a turn: "visit"; "call" if empty
	// Promise names the checks, if they have one promise in view rather than all.
	Promise string
	// Start makes the value and its referee, and starts the users.
	Start func(t *scenario.T, c *Client)
}

// Any checks every history: all orders of calls, with a settle at any places.
func (s Setup) Any(turns int) scenario.Check {
	return s.check(turns, "in any order", func(t *scenario.T, c *Client) {
		c.pace.odds.Store(1)
		s.Start(t, c)
		c.conduct(t)
	})
}

// Long samples histories that are too long to exhaust. They have busy spells and quiet ones, some in
// which queues fill, and lopsided ones in which one or two goroutines take all the turns, or most turns
// are used in one way. [Soak] makes it try only a few.
func (s Setup) Long(turns int) scenario.Check {
	return Sample(s.check(turns, "in fits and starts", func(t *scenario.T, c *Client) {
		c.pace.spell.longest = 2 + turns/3 // so that a history has several spells
		c.pace.spell.ends.Store(turns)
		c.pace.odds.Store(1)
		s.Start(t, c)
		c.conduct(t)
	}))
}

// Rush checks every history in which nobody pauses. It never settles, so it says nothing of who
// waits, but it has fewer states and also runs natively. Its users must all end by themselves.
func (s Setup) Rush(turns int) scenario.Check {
	return s.check(turns, "without a pause", func(t *scenario.T, c *Client) {
		s.Start(t, c)
		t.Join()
	})
}

// check returns the check that runs history, and then the endings. The manner ends its size.
func (s Setup) check(turns int, manner string, history func(t *scenario.T, c *Client)) scenario.Check {
	promise, turn, size := s.Promise, s.Turn, s.Size
	if promise == "" {
		promise = "every promise is kept"
	}
	if turn == "" {
		turn = "call"
	}
	if turns > 0 {
		manner = Count(turns, turn) + " " + manner
	}
	if size != "" {
		size += ", "
	}
	return scenario.Check{
		Promise: promise,
		Size:    size + manner,
		Run: func(t *scenario.T) {
			c := Scripted()
			c.pace.turns.Store(turns)
			history(t, c)
			c.pace.stop()
			c.end(t)
			t.Join()
		},
	}
}

// conduct runs a history. It waits for a settle, has the referees judge it and resumes the goroutines
// that had paused, again and again, until there is a settle with nobody paused.
func (c *Client) conduct(t *scenario.T) {
	for more := true; more; more = c.pace.resume() {
		c.Settle(t)
	}
}

// Both returns two setups side by side, each with its own referee. They share the turns, so in some
// histories one is left with goroutines inside and waiting while the other is used. Make them differ
// in size, if they have one. Their goroutines' names begin with "A." and "B.".
func Both(a, b Setup) Setup {
	size := a.Size + " each"
	if a.Size != b.Size {
		size = a.Size + " beside " + b.Size
	}
	return Setup{
		Size:    size,
		Turn:    a.Turn,
		Promise: "two values do not affect each other",
		Start: func(t *scenario.T, c *Client) {
			first, second := c.beside("A."), c.beside("B.")
			a.Start(t, first)
			b.Start(t, second)
		},
	}
}
