package rwlocks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Exclusion checks that a writer is alone, and that everybody gets through.
func (f Family) Exclusion(readers, writers, visits int) scenario.Check {
	return scenario.Check{
		Promise: "a writer is alone",
		Size:    size(readers, writers) + ", " + drive.Count(visits, "visit") + " each",
		Run: func(t *scenario.T) {
			drive.Visit(t, visits, f.newRoom().crowd(readers, writers)...)
			t.Join()
		},
	}
}

// Together has readers stay inside while other readers and writers pass through. When all have
// settled, only a writer may be keeping a reader out.
func (f Family) Together(staying, readers, writers int) scenario.Check {
	passing := ""
	if readers+writers > 0 {
		passing = "; " + size(readers, writers) + " passing through"
	}
	return scenario.Check{
		Promise: "with no writer about, readers get in together",
		Size:    drive.Count(staying, "reader") + " staying" + passing,
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			room := f.newRoom()
			parts := room.crowd(staying+readers, writers)
			drive.Stay(t, &exit, parts[:staying]...)
			drive.Visit(t, 1, parts[staying:]...)
			t.Settle()
			room.expectNoReaderKeptOut(t)
			exit.Open()
			t.Join()
		},
	}
}

// Queue lets readers and writers pile up behind a holder. They must sleep, and if only readers
// wait, all of them must get in when it leaves.
func (f Family) Queue(holder Kind, readers, writers int) scenario.Check {
	return scenario.Check{
		Promise: "those who wait sleep, and are woken",
		Size:    size(readers, writers) + " behind a " + string(holder),
		Run: func(t *scenario.T) {
			var first, exit scenario.Gate
			room := f.newRoom()
			drive.Stay(t, &first, room.special(holder))
			t.Settle()
			drive.Stay(t, &exit, room.readers(readers)...)
			drive.Visit(t, 1, room.writers(writers)...)
			t.Settle()
			first.Open()
			t.Settle()
			room.expectNoReaderKeptOut(t)
			exit.Open()
			t.Join()
		},
	}
}

// Crowded has a writer call when many readers are inside, which finds a limit to their number, or a
// count of them that wraps. One goroutine makes the calls of all the readers.
func (f Family) Crowded(readers int) scenario.Check {
	return scenario.Check{
		Promise: "a writer waits for the last reader",
		Size:    drive.Count(readers, "reader") + " inside",
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			room := f.newRoom()
			drive.Stay(t, &exit, drive.Part{Name: "readers", Role: drive.Times(readers, reader{room})})
			t.Settle()
			room.expectNoReaderKeptOut(t)
			drive.Visit(t, 1, room.writers(1)...)
			t.Settle()
			exit.Open()
			t.Join()
		},
	}
}

// Wander has readers and writers come and go in any order.
func (f Family) Wander(readers, writers, moves int) scenario.Check {
	return drive.Sample(scenario.Check{
		Promise: "nobody waits without a reason",
		Size:    size(readers, writers) + inAnyOrder(moves),
		Run: func(t *scenario.T) {
			room := f.newRoom()
			drive.Wander(t, drive.NewPuppets(t, room.crowd(readers, writers)), moves, func(*drive.Puppet) {
				if room.writing.Load() > 0 {
					return
				}
				room.expectNoReaderKeptOut(t)
				if room.reading.Load() == 0 && room.waitingWriters.Load() > 0 {
					t.KeptWaitingf("Lock kept a writer waiting, although nobody was inside.")
				}
			})
		},
	})
}

func inAnyOrder(moves int) string { return ", " + drive.Count(moves, "call") + " in any order" }

// Independent checks that a lock that is held, with a rival at the door, does not disturb another.
func (f Family) Independent(holder Kind) scenario.Check {
	return scenario.Check{
		Promise: "two locks do not affect each other",
		Size:    "a " + string(holder) + " holds the first",
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			first, second := f.newRoom(), f.newRoom()
			drive.Stay(t, &exit, first.special(holder))
			t.Settle()
			drive.Visit(t, 1, first.writers(1)...)
			t.Settle()
			drive.Visit(t, 1, drive.Part{Name: "R2", Role: reader{second}}, drive.Part{Name: "W2", Role: writer{second}})
			t.Settle()
			if second.waitingReaders.Load()+second.waitingWriters.Load() > 0 {
				t.KeptWaitingf("R2 and W2 did not both get through the second lock while a %s held the first.", string(holder))
			}
			exit.Open()
			t.Join()
		},
	}
}

// expectNoReaderKeptOut checks a room whose users have settled, with no writer staying inside.
func (r *room) expectNoReaderKeptOut(t *scenario.T) {
	if waiting := r.waitingReaders.Load(); waiting > 0 && r.waitingWriters.Load() == 0 {
		t.KeptWaitingf("RLock kept %s waiting, although no writer was inside or waiting.", drive.Count(waiting, "reader"))
	}
}
