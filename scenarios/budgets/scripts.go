package budgets

import (
	"context"
	"errors"
	"time"

	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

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
