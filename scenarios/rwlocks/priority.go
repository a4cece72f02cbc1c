package rwlocks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// WritersFirst is Users, for a lock that also promises to put writers first.
func (f Family) WritersFirst(goroutines int) drive.Setup {
	setup := f.Users(goroutines)
	setup.Start = func(t *scenario.T, c *drive.Client) { f.newWritersRoom(c, goroutines).roam(t, goroutines) }
	return setup
}

// WanderWritersFirst samples histories of about the given number of calls.
func (f Family) WanderWritersFirst(readers, writers, moves int) scenario.Check {
	setup := f.WritersFirst(readers + writers)
	setup.Promise = "writers go first"
	return setup.Long((moves + 1) / 2)
}

// LateReaders lets writers settle behind a holder, and has readers call as it leaves.
func (f Family) LateReaders(holder Kind, readers, writers int) scenario.Check {
	size := describe(readers, writers) + " behind a " + string(holder)
	return drive.Script(lateReaders.Clause, size, func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		room := f.newWritersRoom(c, 1+readers+writers)
		drive.Stay(t, &exit, room.special(holder))
		c.Settle(t)
		drive.Visit(t, 1, room.writers(writers)...)
		c.Settle(t)
		drive.Visit(t, 1, room.readers(readers)...)
		exit.Open()
	})
}

// WriterNext lets readers and writers settle behind a writer, in any order, and then has it leave.
func (f Family) WriterNext(readers, writers int) scenario.Check {
	size := describe(readers, writers) + " behind a writer"
	return drive.Script(writerNext.Clause, size, func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		room := f.newWritersRoom(c, 1+readers+writers)
		drive.Stay(t, &exit, room.special(Writer))
		c.Settle(t)
		drive.Visit(t, 1, room.crowd(readers, writers)...)
		c.Settle(t)
		exit.Open()
	})
}
