package budgets

import (
	"context"

	"turnstile/harness/scenario"
)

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

// runAfter does a job. For a fickle one it starts a goroutine that cancels the context. If hold is not
// nil, that goroutine calls it first, so that a script can delay the cancellation.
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

func describe(size int, jobs []Job) string {
	const mostListed = 5
	names := make([]string, len(jobs))
	for i, job := range jobs {
		names[i] = job.String()
	}
	if len(jobs) > mostListed {
		return scenario.Sprintf("size %d, %d jobs", size, len(jobs))
	}
	text := scenario.Sprintf("size %d, jobs of %s", size, names[0])
	for _, name := range names[1:] {
		text += ", " + name
	}
	return text
}
