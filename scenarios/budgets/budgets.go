// Package budgets holds the scenarios of the exercise weighted: a semaphore whose callers take several
// units at once, and may give up. Read referee.go first.
package budgets

import (
	"context"

	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// Semaphore is what the scenarios need of a solution.
type Semaphore interface {
	Acquire(ctx context.Context, n int) error
	Release(n int)
}

// Family makes a semaphore. Its methods make checks of such semaphores.
type Family func(size int) Semaphore

// Of returns the family of a solution's constructor.
func Of[S Semaphore](construct func(size int) S) Family {
	return func(size int) Semaphore { return construct(size) }
}

// Users sets up a semaphore, and goroutines that do any jobs they please. In a proof the size is at
// most 5, since each amount gives three kinds of job and [drive.Client.Next] takes at most 15.
func (f Family) Users(size, goroutines int) drive.Setup {
	manners := []func(units int) Job{Patient, Fickle, Piecemeal}
	return drive.Setup{
		Size: scenario.Sprintf("size %d, %s", size, drive.Count(goroutines, "goroutine")),
		Turn: "job",
		Start: func(t *scenario.T, c *drive.Client) {
			b := f.newBudget(c, size, goroutines)
			c.Crowd(t, "G", goroutines, func(t *scenario.T) {
				for way, ok := c.Next(t, size*len(manners)); ok; way, ok = c.Next(t, size*len(manners)) {
					b.run(t, manners[way/size](1+way%size))
				}
			})
		},
	}
}

// Together sets up a semaphore, and a goroutine for each of the jobs.
func (f Family) Together(size int, jobs ...Job) drive.Setup {
	return drive.Setup{Size: describe(size, jobs), Start: func(t *scenario.T, c *drive.Client) {
		b := f.newBudget(c, size, len(jobs))
		for i, job := range jobs {
			c.Go(t, drive.Name("G", i+1), func(t *scenario.T) { b.run(t, job) })
		}
	}}
}
