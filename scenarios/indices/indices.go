// Package indices holds the scenarios of a pool of workers that share out a range of indices.
package indices

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Family is a solution's Process. Its methods make checks of it.
type Family func(n, workers int, work func(i int))

// Once checks that each index is done exactly once, by no more workers than allowed.
func (f Family) Once(n, workers int) scenario.Check {
	return scenario.Check{
		Promise: "each index is done once, by at most the given workers, before Process returns",
		Size:    size(n, workers),
		Run:     func(t *scenario.T) { newJob(n, workers).run(t, f) },
	}
}

// Stuck holds up the work on some indices. While a worker is left, the rest must get done; with
// none left, Process must at least sleep.
func (f Family) Stuck(n, workers int, stuck ...int) scenario.Check {
	check := f.holdUp(n, workers, stuck, numbers(stuck))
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
	return f.holdUp(n, workers, stuck, scenario.Sprintf("the first %d", len(stuck)))
}

func (f Family) holdUp(n, workers int, stuck []int, which string) scenario.Check {
	return scenario.Check{
		Promise: "slow work holds up no other index",
		Size:    size(n, workers) + ", stuck on " + which,
		Run: func(t *scenario.T) {
			job := newJob(n, workers)
			job.start(t, "caller", f, stuck)
			t.Settle()
			if i, ok := job.unstarted(); ok && len(stuck) < workers {
				t.KeptWaitingf("Nobody started work(%d), although only %d of the %d workers had anything to do.", i, job.running.Load(), workers)
			}
			job.resume.Open()
			t.Join()
		},
	}
}

// Independent checks that a call whose work is stuck does not disturb another.
func (f Family) Independent(n, workers int) scenario.Check {
	return scenario.Check{
		Promise: "two calls of Process do not affect each other",
		Size:    size(n, workers),
		Run: func(t *scenario.T) {
			first, second := newJob(2, 1), newJob(n, workers)
			first.start(t, "caller A", f, []int{0, 1})
			second.start(t, "caller B", f, nil)
			t.Settle()
			if second.returned.Load() == 0 {
				t.KeptWaitingf("Caller B's Process did not return while the work of caller A's was stuck.")
			}
			first.resume.Open()
			t.Join()
		},
	}
}

func size(n, workers int) string {
	return scenario.Sprintf("n = %d, %s", n, drive.Count(workers, "worker"))
}

func numbers(indices []int) string {
	words := make([]string, len(indices))
	for i, index := range indices {
		words[i] = scenario.Sprintf("%d", index)
	}
	return drive.List(words)
}
