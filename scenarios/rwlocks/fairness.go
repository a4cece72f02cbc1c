package rwlocks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Siege sets up a lock and its users, as [Family.Users] does. When their turns are used up, any mix of
// up to so many readers and writers keeps coming until the victim has been served.
func (f Family) Siege(victim Kind, rivals int) drive.Setup {
	return drive.Setup{
		Promise: drive.Fairness,
		Size:    "a " + string(victim) + " besieged after " + drive.Count(rivals, "goroutine"),
		Turn:    "visit",
		Start: func(t *scenario.T, c *drive.Client) {
			room := f.newRoom(c)
			c.Finally(func(t *scenario.T) { room.besiege(t, victim, 1+drive.Choose(rivals)) })
			room.roam(t, rivals)
		},
	}
}

// Fair looks for a cycle in which any mix of readers and writers keeps the victim out of a new lock.
func (f Family) Fair(victim Kind, rivals int) scenario.Check {
	size := "a " + string(victim) + " against any " + drive.Count(rivals, "other")
	return drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		f.newRoom(c).besiege(t, victim, rivals)
	})
}

// FairToLeader is Fair against two rivals, for a victim that has first had the lock to itself for long.
func (f Family) FairToLeader(victim Kind) scenario.Check {
	return drive.Script(drive.Fairness, "a "+string(victim)+" far ahead", func(t *scenario.T, c *drive.Client) {
		room := f.newRoom(c)
		drive.Lead(t, room.special(victim))
		room.besiege(t, victim, 2)
	})
}

func (r *room) besiege(t *scenario.T, victim Kind, rivals int) {
	writers := drive.Choose(rivals + 1)
	drive.Besiege(t, r.special(victim), r.crowd(rivals-writers, writers))
}

// Overtakes counts how often readers and writers go in ahead of the victim, after lopsided histories too.
func (f Family) Overtakes(victim Kind, readers, writers int) scenario.Check {
	size := "overtakes of a " + string(victim) + " by " + describe(readers, writers)
	return drive.Even(drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		room := f.newRoom(c)
		rivals := room.crowd(readers, writers)
		if victim == Reader { // the first rival holds the lock when the victim calls, so it must be a writer
			rivals = append(room.writers(writers), room.readers(readers)...)
		}
		drive.Outpace(t, room.special(victim), rivals)
	}))
}

// Outnumbered counts how often a crowd that was there first goes in ahead of the victim.
func (f Family) Outnumbered(victim Kind, readers, writers int) scenario.Check {
	size := "a " + string(victim) + " outnumbered by " + describe(readers, writers)
	return drive.Even(drive.Script(drive.Fairness, size, func(t *scenario.T, c *drive.Client) {
		room := f.newRoom(c)
		drive.Outnumber(t, room.special(victim), room.crowd(readers, writers))
	}))
}

// Rotation hands the lock round for many laps, with somebody always waiting.
func (f Family) Rotation(readers, writers, laps int) scenario.Check {
	return drive.Rotation(describe(readers, writers), laps, func(c *drive.Client) []drive.Part {
		return f.newRoom(c).crowd(readers, writers)
	})
}
