package rwlocks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// LateReaders checks that readers stay behind the writers that had settled when they called.
func (f Family) LateReaders(holder Kind, readers, writers int) scenario.Check {
	return scenario.Check{
		Promise: "no later reader enters before a waiting writer",
		Size:    size(readers, writers) + " behind a " + string(holder),
		Run: func(t *scenario.T) {
			var exit scenario.Gate
			room := f.newRoom()
			drive.Stay(t, &exit, room.special(holder))
			t.Settle()
			drive.Visit(t, 1, room.writers(writers)...)
			t.Settle()
			drive.Visit(t, 1, room.yieldingReaders(readers, "%s got in ahead of a writer that was already waiting when it called RLock.")...)
			exit.Open()
			t.Join()
		},
	}
}

// WriterNext lets readers and writers settle behind a writer, in any order. Writers then leave one
// at a time, and each must be followed by another while there is one. Readers may call at any time,
// even as the first writer gets in.
func (f Family) WriterNext(readers, writers int) scenario.Check {
	return scenario.Check{
		Promise: "a writer that leaves is followed by a waiting writer",
		Size:    size(readers, writers) + " behind a writer",
		Run: func(t *scenario.T) {
			room := f.newRoom()
			var entered scenario.Counter
			var mayCall scenario.Gate
			turns := make([]scenario.Gate, 1+writers)
			write := func(t *scenario.T) {
				writer{room}.Enter(t)
				mayCall.Open()
				turns[entered.Add(1)-1].Wait()
				writer{room}.Leave(t)
			}
			t.Go("W0", write)
			drive.Crowd(t, "W", writers, func(t *scenario.T) {
				mayCall.Wait()
				write(t)
			})
			drive.Visit(t, 1, drive.Cast("R", readers, drive.Then(reader{room}, func(t *scenario.T) {
				if entered.Load() > 0 && room.waitingWriters.Load() > 0 {
					t.Starvedf("When a writer left, %s got in although another writer was waiting.", t.Name())
				}
			}))...)
			for i := range turns {
				t.Settle()
				turns[i].Open()
			}
			t.Join()
		},
	}
}

// WanderWritersFirst is Wander, in which no reader may get in while a writer waits.
func (f Family) WanderWritersFirst(readers, writers, moves int) scenario.Check {
	return drive.Sample(scenario.Check{
		Promise: "no reader enters while a writer waits",
		Size:    size(readers, writers) + inAnyOrder(moves),
		Run: func(t *scenario.T) {
			room := f.newRoom()
			parts := append(room.yieldingReaders(readers, "%s got in ahead of a writer that was waiting."), room.writers(writers)...)
			drive.Wander(t, drive.NewPuppets(t, parts), moves, func(*drive.Puppet) {})
		},
	})
}

// yieldingReaders returns readers that fail, with a complaint that takes their name, if they get in
// while a writer waits.
func (r *room) yieldingReaders(n int, complaint string) []drive.Part {
	return drive.Cast("R", n, drive.Then(reader{r}, func(t *scenario.T) {
		if r.waitingWriters.Load() > 0 {
			t.Starvedf(complaint, t.Name())
		}
	}))
}

// Fair looks for a cycle in which any mix of readers and writers keeps the victim out for ever.
func (f Family) Fair(victim Kind, rivals int) scenario.Check {
	return scenario.Check{
		Promise: "a " + string(victim) + " does not starve",
		Size:    "against any " + drive.Count(rivals, "other"),
		Run: func(t *scenario.T) {
			room, writers := f.newRoom(), drive.Choose(rivals+1)
			drive.Besiege(t, room.special(victim), room.crowd(rivals-writers, writers))
		},
	}
}

// Overtakes counts how often readers and writers go in ahead of the victim.
func (f Family) Overtakes(victim Kind, readers, writers int) scenario.Check {
	return drive.Even(scenario.Check{
		Promise: "a " + string(victim) + " is not overtaken again and again",
		Size:    "against " + size(readers, writers),
		Run: func(t *scenario.T) {
			room := f.newRoom()
			rivals := room.crowd(readers, writers)
			if victim == Reader { // the first must keep it out
				rivals = append(room.writers(writers), room.readers(readers)...)
			}
			drive.Overtake(t, room.special(victim), rivals)
		},
	})
}
