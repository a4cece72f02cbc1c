package stress

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"turnstile/harness/native"
)

// Repeat builds the exercises once, and returns the outcomes of each under the seeds below runs.
func (r *Runner) Repeat(ctx context.Context, exercises []Exercise, runs int, patience time.Duration) ([][]Outcome, error) {
	program, err := build(ctx, r.kit, exercises, r.race.Load())
	if err != nil {
		return nil, err
	}
	defer program.remove()
	outcomes := make([][]Outcome, len(exercises))
	var group errgroup.Group
	group.SetLimit(atOnce)
	for i, ex := range exercises {
		outcomes[i] = make([]Outcome, runs)
		for seed := range runs {
			group.Go(func() error {
				plan, err := r.plan(ex)
				if err != nil {
					return err
				}
				plan.Seed, plan.Patience = seed, patience
				outcomes[i][seed], err = r.run(ctx, program, native.Order{Exercise: ex.Name, Plan: plan})
				return err
			})
		}
	}
	return outcomes, group.Wait()
}
