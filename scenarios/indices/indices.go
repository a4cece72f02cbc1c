// Package indices holds the scenarios of the exercise mutexindex: a pool of workers that share out a
// range of indices.
package indices

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Family is a solution's Process. Its methods make checks of it.
type Family func(n, workers int, work func(i int))

// Users is one call of Process, for the general client to drive. Any call of work may stick, for
// any number of settles.
func (f Family) Users(n, workers int) drive.Setup {
	return drive.Setup{
		Size: describe(n, workers),
		Start: func(t *scenario.T, c *drive.Client) {
			c.Go(t, "caller", f.newJob(c, n, workers).run)
		},
	}
}

// Once checks that each index is done exactly once, by no more workers than allowed.
func (f Family) Once(n, workers int) scenario.Check {
	return scenario.Check{
		Promise: "each index is done once, by at most the given workers, before Process returns",
		Size:    describe(n, workers),
		Run:     func(t *scenario.T) { f.newJob(drive.Scripted(), n, workers).run(t) },
	}
}

// Stuck holds up the work on some indices. While a worker is left, the rest must get done; with
// none left, Process must at least sleep.
func (f Family) Stuck(n, workers int, stuck ...int) scenario.Check {
	check := f.holdUp(n, workers, numbers(stuck), func() []int { return stuck })
	if len(stuck) >= workers {
		check.Promise = "Process sleeps while every worker is busy"
	}
	return check
}

// Crowded is Stuck on the first indices, as many as leave one worker free.
func (f Family) Crowded(n, workers int) scenario.Check {
	stuck := make([]int, workers-1)
	for i := range stuck {
		stuck[i] = i
	}
	return f.holdUp(n, workers, scenario.Sprintf("the first %d", len(stuck)), func() []int { return stuck })
}

// Scattered is Stuck on indices that are drawn anew for each run, and leave at least one worker free.
func (f Family) Scattered(n, workers int) scenario.Check {
	return drive.Sample(f.holdUp(n, workers, "any", func() []int {
		stuck := make([]int, workers-1)
		for i := range stuck {
			stuck[i] = scenario.Choose(n)
		}
		return stuck
	}))
}

func (f Family) holdUp(n, workers int, which string, stuck func() []int) scenario.Check {
	return drive.Script(noIdleWorker.Clause, describe(n, workers)+", stuck on "+which, func(t *scenario.T, c *drive.Client) {
		j := f.newJob(c, n, workers)
		for _, i := range stuck() {
			j.indices[i].stuck = true
		}
		t.Go("caller", j.run)
		c.Settle(t)
		j.resume.Open()
	})
}

// Independent checks that a call whose work is stuck does not disturb another.
func (f Family) Independent(n, workers int) scenario.Check {
	return drive.Both(f.Users(2, 1), f.Users(n, workers)).Any(0)
}

func describe(n, workers int) string {
	return scenario.Sprintf("n = %d, %s", n, drive.Count(workers, "worker"))
}

func numbers(indices []int) string {
	words := make([]string, len(indices))
	for i, index := range indices {
		words[i] = scenario.Sprintf("%d", index)
	}
	return drive.List(words)
}
