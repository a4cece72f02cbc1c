package stress

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/native"
)

// atOnce is how many processes of one submission run. One that sleeps leaves the processors idle.
const atOnce = 4

// Batch is the program of one submission, built while the checker is still at work.
type Batch struct {
	runner  *Runner
	members []Exercise
	cancel  context.CancelFunc
	built   chan struct{} // closed once program or err is set
	program program
	err     error
}

// Build starts to build the exercises, whose Results it does not need. The caller must call Close.
func (r *Runner) Build(ctx context.Context, exercises []Exercise) *Batch {
	ctx, cancel := context.WithCancel(ctx)
	b := &Batch{runner: r, members: slices.Clone(exercises), cancel: cancel, built: make(chan struct{})}
	go func() {
		defer close(b.built)
		if len(b.members) > 0 {
			b.program, b.err = build(ctx, r.kit, b.members, r.race.Load())
		}
	}()
	return b
}

// Close ends the build and removes the program.
func (b *Batch) Close() {
	b.cancel()
	<-b.built
	b.program.remove()
}

// job is an exercise that has something to run.
type job struct {
	Exercise
	plan    native.Plan
	outcome *Outcome
	cleared bool
}

// Run is [Runner.Run] without the wait for a build. Give it the exercises that failed too: they are
// not run, but their results show whether the program can be trusted to start.
func (b *Batch) Run(ctx context.Context, exercises []Exercise) ([]Outcome, error) {
	r := b.runner
	outcomes := make([]Outcome, len(exercises))
	var jobs []*job
	for i, ex := range exercises {
		description, err := exercise.Read(r.kit, ex.Name)
		if err != nil {
			return nil, err
		}
		plan := harness.NativePlan(ex.Files, ex.Results, description.Spins)
		plan.Budget, plan.Patience = r.budget, r.patience
		if len(plan.Checks) > 0 {
			jobs = append(jobs, &job{Exercise: ex, plan: plan, outcome: &outcomes[i]})
		}
	}
	if len(jobs) > 0 && b.fits(exercises) {
		if <-b.built; b.err == nil && r.runAll(ctx, b.program, jobs) == nil {
			if len(b.members) == 1 {
				return outcomes, nil
			}
			return outcomes, r.rerunAlone(ctx, jobs)
		}
	}
	return outcomes, r.buildAndRun(ctx, jobs)
}

// fits reports whether the program holds every exercise, and none whose package initialisation may
// panic or never end. One check that passed rules that out.
func (b *Batch) fits(exercises []Exercise) bool {
	passed := func(r harness.Result) bool { return r.Verdict == harness.Proved || r.Verdict == harness.Tested }
	return slices.EqualFunc(b.members, exercises, func(member, ex Exercise) bool {
		return member.Name == ex.Name && slices.ContainsFunc(ex.Results, passed)
	})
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
	case trouble != nil && raced != r.race.Load():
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
