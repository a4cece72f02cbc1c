package rwlocks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Users sets up a lock, and goroutines that read and write as they please.
func (f Family) Users(goroutines int) drive.Setup {
	return drive.Setup{
		Size:  drive.Count(goroutines, "goroutine"),
		Turn:  "visit",
		Start: func(t *scenario.T, c *drive.Client) { f.newRoom(c).roam(t, goroutines) },
	}
}

// Exclusion has every reader and writer make the same number of visits.
func (f Family) Exclusion(readers, writers, visits int) scenario.Check {
	size := describe(readers, writers) + ", " + drive.Count(visits, "visit") + " each"
	return drive.Script(exclusion.Clause, size, func(t *scenario.T, c *drive.Client) {
		drive.Visit(t, visits, f.newRoom(c).crowd(readers, writers)...)
	})
}

// Together has readers stay inside while other readers and writers pass through, and settles once.
func (f Family) Together(staying, readers, writers int) scenario.Check {
	passing := ""
	if readers+writers > 0 {
		passing = "; " + describe(readers, writers) + " passing through"
	}
	size := drive.Count(staying, "reader") + " staying" + passing
	return drive.Script(sharing.Clause, size, func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		room := f.newRoom(c)
		parts := room.crowd(staying+readers, writers)
		drive.Stay(t, &exit, parts[:staying]...)
		drive.Visit(t, 1, parts[staying:]...)
		c.Settle(t)
		exit.Open()
	})
}

// Queue lets readers and writers pile up behind a holder. They must sleep, and if only readers
// wait, all of them must get in when it leaves.
func (f Family) Queue(holder Kind, readers, writers int) scenario.Check {
	size := describe(readers, writers) + " behind a " + string(holder)
	return drive.Script("those who wait sleep, and are woken", size, func(t *scenario.T, c *drive.Client) {
		var first, exit scenario.Gate
		room := f.newRoom(c)
		drive.Stay(t, &first, room.special(holder))
		c.Settle(t)
		drive.Stay(t, &exit, room.readers(readers)...)
		drive.Visit(t, 1, room.writers(writers)...)
		c.Settle(t)
		first.Open()
		c.Settle(t)
		exit.Open()
	})
}

// Crowded has a writer call when many readers are inside, which finds a limit to their number, or a
// count of them that wraps. One goroutine makes the calls of all the readers.
func (f Family) Crowded(readers int) scenario.Check {
	size := drive.Count(readers, "reader") + " inside"
	return drive.Script(exclusion.Clause, size, func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		room := f.newRoom(c)
		drive.Stay(t, &exit, drive.Part{Name: "readers", Role: drive.Times(readers, reader{room})})
		c.Settle(t)
		drive.Visit(t, 1, room.writers(1)...)
		c.Settle(t)
		exit.Open()
	})
}

// Wander samples histories of about the given number of calls.
func (f Family) Wander(readers, writers, moves int) scenario.Check {
	return f.Users(readers + writers).Long((moves + 1) / 2)
}

// Independent samples histories of two locks side by side, of which the first has one more user.
func (f Family) Independent(holder Kind) scenario.Check {
	first := drive.Setup{
		Size: "a " + string(holder) + " and 2 goroutines",
		Turn: "visit",
		Start: func(t *scenario.T, c *drive.Client) {
			room := f.newRoom(c)
			c.Roam(t, room.special(holder))
			room.roam(t, 2)
		},
	}
	return drive.Both(first, f.Users(2)).Long(16)
}
