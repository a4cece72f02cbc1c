package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

// outcome is how one solution fared.
type outcome struct {
	results   []harness.Result // of the checks that were run
	rejection *harness.Rejection
	broken    *exercise.Error // a scenario went wrong
}

// failure returns the first check that failed, or nil.
func (o outcome) failure() *harness.Result {
	if i := slices.IndexFunc(o.results, func(r harness.Result) bool { return r.Verdict == harness.Failed }); i >= 0 {
		return &o.results[i]
	}
	return nil
}

func (o outcome) faults() (faults []fault.Kind) {
	for _, result := range o.results {
		for _, kind := range []fault.Kind{result.Fault, result.Logic} {
			if kind != "" && !slices.Contains(faults, kind) {
				faults = append(faults, kind)
			}
		}
	}
	return faults
}

func (o outcome) shows(want []fault.Kind) bool {
	shown := o.faults()
	return !slices.ContainsFunc(want, func(kind fault.Kind) bool { return !slices.Contains(shown, kind) })
}

// tryAll checks solutions, one on each processor, until each has failed with the faults it wants.
func (a *auditor) tryAll(ctx context.Context, solutions []Solution) ([]outcome, error) {
	outcomes := make([]outcome, len(solutions))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, solution := range solutions {
		group.Go(func() (err error) {
			outcomes[i], err = a.try(ctx, a.ex, solution, func(o outcome) bool { return o.shows(solution.Want) })
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return outcomes, nil
}

// try runs the checks on a solution, up to the first failure after which it has seen enough.
func (a *auditor) try(ctx context.Context, ex exercise.Exercise, solution Solution, enough func(outcome) bool) (outcome, error) {
	var o outcome
	subject, err := harness.Load(a.kit, ex, solution.Files(ex), true)
	if err != nil {
		return o.stoppedBy(err, solution)
	}
	for _, check := range a.cheapestFirst(subject.Checks()) {
		results, err := subject.Run(ctx, harness.Options{Checks: []int{check}, Workers: 1, NoTrace: true})
		if err != nil {
			return o.stoppedBy(err, solution)
		}
		if o.results = append(o.results, results[check]); results[check].Verdict == harness.Failed && enough(o) {
			break
		}
	}
	return o, ctx.Err()
}

// stoppedBy makes err part of the outcome, unless it is trouble with the checker or the machine.
func (o outcome) stoppedBy(err error, solution Solution) (outcome, error) {
	switch {
	case errors.Is(err, harness.ErrNotStarted):
		o.rejection = &harness.Rejection{Line: 1, Cause: "this is still the stub: write the solution"}
	case !errors.As(err, &o.rejection) && !errors.As(err, &o.broken):
		return o, fmt.Errorf("checking %s: %w", solution.File, err)
	}
	return o, nil
}

// cheapestFirst orders checks by the kind of search, and then by what they cost the reference.
// Most mutants fail a check of a few dozen states.
func (a *auditor) cheapestFirst(checks []harness.Check) []int {
	order := make([]int, len(checks))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(checks[i].Search, checks[j].Search), cmp.Compare(a.states[checks[i]], a.states[checks[j]]))
	})
	return order
}
