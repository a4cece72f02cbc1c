package stress

import (
	"context"

	"golang.org/x/sync/errgroup"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/native"
)

// atOnce is how many processes of one submission run at a time. It may be more than there are
// processors, since a run spends part of its time asleep.
const atOnce = 4

// job is an exercise that has something to run.
type job struct {
	Exercise
	plan    native.Plan
	outcome *Outcome
	cleared bool // it has run, and neither failed nor needs review
}

// plan says what to run of an exercise, within this runner's limits.
func (r *Runner) plan(ex Exercise) (native.Plan, error) {
	description, err := exercise.Read(r.kit, ex.Name)
	if err != nil {
		return native.Plan{}, err
	}
	plan := harness.NativePlan(ex.Files, ex.Results, description.Spins)
	plan.Budget, plan.Patience = r.budget, r.patience
	return plan, nil
}

// buildAndRun settles the outcome of each job, starting with one program for all of them.
func (r *Runner) buildAndRun(ctx context.Context, jobs []*job) error {
	if len(jobs) == 0 {
		return ctx.Err()
	}
	raced := r.race.Load()
	trouble := r.attempt(ctx, jobs, raced)
	if trouble != nil {
		if err := r.diagnose(ctx); err != nil {
			return err
		}
	}
	switch {
	case trouble != nil && raced != r.race.Load(): // the race detector was to blame, and is now off
		return r.buildAndRun(ctx, jobs)
	case len(jobs) > 1:
		return r.rerunAlone(ctx, jobs)
	case trouble != nil:
		*jobs[0].outcome = review(trouble.Error())
	}
	return nil
}

// rerunAlone gives each job that did not pass in company a program of its own.
func (r *Runner) rerunAlone(ctx context.Context, jobs []*job) error {
	for _, j := range jobs {
		if !j.cleared {
			if err := r.buildAndRun(ctx, []*job{j}); err != nil {
				return err
			}
		}
	}
	return nil
}

// attempt runs the jobs in a new program. An error says that it could not be built or started.
func (r *Runner) attempt(ctx context.Context, jobs []*job, race bool) error {
	exercises := make([]Exercise, len(jobs))
	for i, j := range jobs {
		exercises[i] = j.Exercise
	}
	program, err := build(ctx, r.kit, exercises, race)
	if err != nil {
		return err
	}
	defer program.remove()
	return r.runAll(ctx, program, jobs)
}

func (r *Runner) runAll(ctx context.Context, program program, jobs []*job) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(atOnce)
	for _, j := range jobs {
		group.Go(func() (err error) {
			*j.outcome, err = r.run(ctx, program, native.Order{Exercise: j.Name, Plan: j.plan})
			j.cleared = err == nil && j.outcome.Failure == nil && j.outcome.Review == ""
			return err
		})
	}
	return group.Wait()
}
