package locks

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

const allGetIn = "one is inside at a time, and all get in"

// Users sets up a lock for n goroutines, which take it as they please. If there are ids, only the
// goroutines with those ever call.
func (f Family) Users(n int, ids ...int) drive.Setup {
	size := scenario.Sprintf("%s of %d", names(ids), n)
	if len(ids) == 0 {
		size, ids = drive.Count(n, "goroutine"), idsExcept(n)
	}
	return drive.Setup{
		Size:  size,
		Turn:  "visit",
		Start: func(t *scenario.T, c *drive.Client) { c.Roam(t, f.newSection(c, n, ids...)...) },
	}
}

// Independent samples histories of two locks side by side.
func (f Family) Independent(n int) scenario.Check { return drive.Both(f.Users(n), f.Users(n)).Long(16) }

// Exclusion has all n goroutines make the same number of visits.
func (f Family) Exclusion(n, visits int) scenario.Check {
	return f.exclusion(n, visits, drive.Count(n, "goroutine"), idsExcept(n))
}

// Among is Exclusion when only some of the n goroutines ever call.
func (f Family) Among(n, visits int, ids ...int) scenario.Check {
	return f.exclusion(n, visits, scenario.Sprintf("%s of %d", names(ids), n), ids)
}

func (f Family) exclusion(n, visits int, who string, ids []int) scenario.Check {
	f.bounded = false // keeping track of who waits adds states, too many for a proof with many goroutines
	size := who + ", " + drive.Count(visits, "visit") + " each"
	return drive.Script(allGetIn, size, func(t *scenario.T, c *drive.Client) {
		drive.Visit(t, visits, f.newSection(c, n, ids...)...)
	})
}

// Linger has the goroutines with the given ids make two visits each, all starting at once. It is for a
// large n, at which Lock takes many steps to look at the variables of all n. Each stays inside for about
// as many, or else two visits would hardly ever overlap, even under a lock that allows it.
func (f Family) Linger(n int, ids ...int) scenario.Check {
	size := scenario.Sprintf("%s of %d, in no hurry to leave", names(ids), n)
	return drive.Even(drive.Script(allGetIn, size, func(t *scenario.T, c *drive.Client) {
		parts := f.newSection(c, n, ids...)
		for i, part := range parts {
			parts[i].Role = drive.Then(part.Role, func(t *scenario.T) {
				for range 2 * n {
					t.Step("")
				}
			})
		}
		drive.Visit(t, 2, parts...)
	}))
}

// Alone gives each goroutine in turn the lock to itself, the highest id first.
func (f Family) Alone(n, visits int) scenario.Check {
	size := drive.Count(n, "goroutine") + ", " + drive.Count(visits, "visit") + " each"
	return drive.Script("a goroutine alone gets in again and again", size, func(t *scenario.T, c *drive.Client) {
		parts := f.newSection(c, n, idsExcept(n)...)
		for id := n - 1; id >= 0; id-- {
			drive.Visit(t, visits, parts[id])
			t.Join()
		}
	})
}

// SlowHolder has one goroutine hold the lock for as long as another will spin. With only one of them
// moving, the search can follow a count of tries far enough to find a lock that gives up.
func (f Family) SlowHolder(n int) scenario.Check {
	return drive.Script(allGetIn, drive.Count(n, "goroutine")+", one very slow", func(t *scenario.T, c *drive.Client) {
		var exit scenario.Gate
		parts := f.newSection(c, n, 0, n-1)
		drive.Stay(t, &exit, parts[0])
		c.Settle(t)
		drive.Visit(t, 1, parts[1])
		c.Settle(t)
		exit.Open()
	})
}
