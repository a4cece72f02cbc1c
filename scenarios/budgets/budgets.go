// Package budgets holds the scenarios of a weighted semaphore.
package budgets

import (
	"context"
	"errors"
	"time"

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

// Job is a call of Acquire, and the release of what it gets.
type Job struct {
	units     int
	cancelled bool // at any time from the call on
	piecemeal bool // one unit is released before the rest
}

// Patient returns a job whose context is never done.
func Patient(units int) Job { return Job{units: units} }

// Fickle returns a job whose context is cancelled, at any time.
func Fickle(units int) Job { return Job{units: units, cancelled: true} }

// Piecemeal returns a patient job that releases its units in two parts.
func Piecemeal(units int) Job { return Job{units: units, piecemeal: units > 1} }

func (j Job) String() string {
	if j.cancelled {
		return scenario.Sprintf("%d (cancelled)", j.units)
	}
	return scenario.Sprintf("%d", j.units)
}

func (b *budget) run(t *scenario.T, job Job) { b.runAfter(t, job, nil) }

// runAfter does a job. A fickle one starts a goroutine that cancels it, once hold, if any, has returned.
func (b *budget) runAfter(t *scenario.T, job Job, hold func()) {
	b.client.Step(t, "calls Acquire(%d)", job.units)
	r, ctx := b.newRequest(job.units), context.Background()
	if job.cancelled {
		var cancel context.CancelFunc
		ctx, cancel = context.WithCancel(ctx)
		b.client.Go(t, "canceller", func(t *scenario.T) {
			if hold != nil {
				hold()
			}
			b.client.Step(t, "cancels an Acquire(%d)", r.n)
			r.cancel()
			cancel()
		})
	}
	if !r.acquire(t, ctx) {
		return
	}
	if job.piecemeal {
		b.release(t, 1)
		job.units--
	}
	b.release(t, job.units)
}

// Users sets up a semaphore, and goroutines that do any jobs they please. In a proof the size is at
// most 5.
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

// Queue takes all the units one by one, and lets the jobs settle behind that, in order. Then the fickle
// ones are cancelled while a single Release gives all the units back.
func (f Family) Queue(size int, jobs ...Job) scenario.Check {
	return drive.Script(prompt.Clause, describe(size, jobs)+" in line", func(t *scenario.T, c *drive.Client) {
		b := f.newBudget(c, size, len(jobs))
		for range size {
			t.Step("calls Acquire(1)")
			b.newRequest(1).acquire(t, context.Background())
		}
		var lined scenario.Gate
		for i, job := range jobs {
			c.Go(t, drive.Name("G", i+1), func(t *scenario.T) { b.runAfter(t, job, lined.Wait) })
			c.Settle(t)
		}
		lined.Open()
		b.release(t, size)
		c.Settle(t)
	})
}

// Stepwise tries every sequence of so many moves, and settles after each. A move is an Acquire, a
// Release of any part of what is held, or the cancellation of any waiter. It reaches longer lines than
// [Family.Users] does, since no calls race.
func (f Family) Stepwise(size, moves int) scenario.Check {
	text := scenario.Sprintf("size %d, any %s, one by one", size, drive.Count(moves, "move"))
	return drive.Script(prompt.Clause, text, func(t *scenario.T, c *drive.Client) {
		b := f.newBudget(c, size, moves)
		var waiters []waiter
		for range moves {
			held := b.held.Load()
			switch move := scenario.Choose(size + held + len(waiters)); {
			case move < size:
				waiters = append(waiters, b.startWaiter(t, move+1))
			case move < size+held:
				c.Go(t, "holder", func(t *scenario.T) { b.release(t, move-size+1) })
			default:
				waiters[move-size-held].dismiss(t)
			}
			c.Settle(t)
			waiters = stillWaiting(waiters)
		}
		for _, w := range waiters {
			w.dismiss(t)
			c.Settle(t)
		}
	})
}

// waiter is a call of Acquire that a script may cancel. What it gets is left for the script to release.
type waiter struct {
	*request
	stop context.CancelFunc
}

func (b *budget) startWaiter(t *scenario.T, n int) waiter {
	ctx, stop := context.WithCancel(context.Background())
	r := b.newRequest(n)
	b.client.Go(t, "caller", func(t *scenario.T) {
		t.Step("calls Acquire(%d)", n)
		r.acquire(t, ctx)
	})
	return waiter{r, stop}
}

func (w waiter) dismiss(t *scenario.T) {
	t.Step("cancels an Acquire(%d)", w.n)
	w.cancel()
	w.stop()
}

func stillWaiting(waiters []waiter) (waiting []waiter) {
	for _, w := range waiters {
		if w.ends.Load() == 0 {
			waiting = append(waiting, w)
		}
	}
	return waiting
}

func describe(size int, jobs []Job) string {
	names := make([]string, len(jobs))
	for i, job := range jobs {
		names[i] = job.String()
	}
	if len(jobs) > 5 {
		return scenario.Sprintf("size %d, %d jobs", size, len(jobs))
	}
	text := scenario.Sprintf("size %d, jobs of %s", size, names[0])
	for _, name := range names[1:] {
		text += ", " + name
	}
	return text
}

// Deadline lets a call that cannot be served run out of time, under a context that has a cause too.
func (f Family) Deadline() scenario.Check {
	return drive.Script(honest.Clause, "a deadline", func(t *scenario.T, c *drive.Client) {
		b := f.newBudget(c, 1, 1)
		t.Step("calls Acquire(1)")
		b.newRequest(1).acquire(t, context.Background())
		ctx, cancel := context.WithTimeoutCause(context.Background(), time.Microsecond, errors.New("out of patience"))
		defer cancel()
		t.Step("calls Acquire(1) with a deadline")
		switch err := b.solution.Acquire(ctx, 1); {
		case err == nil:
			b.grant(t, 1, 0)
		case err != ctx.Err(): //nolint:errorlint // Acquire must return the very error
			t.Breaks(honest, "Acquire returned an error other than ctx.Err(), which is context.DeadlineExceeded once a deadline has passed.")
		}
		b.release(t, 1)
		b.run(t, Patient(1))
	})
}

// Team lets calls for the given numbers of units settle behind a holder of all, under one context.
// That is cancelled while the holder releases. In the end every unit must be free again.
func (f Family) Team(size int, units ...int) scenario.Check {
	text := scenario.Sprintf("size %d, %s under one context", size, drive.Count(len(units), "call"))
	return drive.Script(honest.Clause, text, func(t *scenario.T, c *drive.Client) {
		b := f.newBudget(c, size, len(units))
		t.Step("calls Acquire(%d)", size)
		b.newRequest(size).acquire(t, context.Background())
		ctx, cancel := context.WithCancel(context.Background())
		requests := make([]*request, len(units))
		for i, n := range units {
			r := b.newRequest(n)
			requests[i] = r
			c.Go(t, drive.Name("G", i+1), func(t *scenario.T) {
				t.Step("calls Acquire(%d)", n)
				if r.acquire(t, ctx) {
					b.release(t, n)
				}
			})
			c.Settle(t)
		}
		c.Go(t, "holder", func(t *scenario.T) { b.release(t, size) })
		t.Step("cancels the context")
		for _, r := range requests {
			r.cancel()
		}
		cancel()
		c.Settle(t)
		c.Go(t, "last", func(t *scenario.T) { b.run(t, Patient(size)) })
		c.Settle(t)
	})
}
