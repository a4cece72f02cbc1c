package audit

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

// outcome is how one solution fared.
type outcome struct {
	results   []harness.Result
	rejection *harness.Rejection
}

// failure returns the first check that failed, or nil.
func (o outcome) failure() *harness.Result {
	if i := slices.IndexFunc(o.results, func(r harness.Result) bool { return r.Verdict == harness.Failed }); i >= 0 {
		return &o.results[i]
	}
	return nil
}

// tryAll checks solutions, one on each processor, as far as it takes to see the faults they want.
func (a *auditor) tryAll(ctx context.Context, solutions []Solution) ([]outcome, error) {
	outcomes := make([]outcome, len(solutions))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, solution := range solutions {
		group.Go(func() error {
			results, err := try(ctx, a.kit, a.ex, solution, func(results []harness.Result) bool { return showsAll(results, solution.Want) })
			rejection, rejected := errors.AsType[*harness.Rejection](err)
			if errors.Is(err, harness.ErrNotStarted) {
				rejection = &harness.Rejection{Line: 1, Cause: "this is still the stub: write the solution"}
			} else if err != nil && !rejected {
				return fmt.Errorf("checking %s: %w", solution.File, err)
			}
			outcomes[i] = outcome{results, rejection}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return outcomes, nil
}

// try checks a solution up to its first failure, and to the end only if that is not enough.
func try(ctx context.Context, kit fs.FS, ex exercise.Exercise, solution Solution, enough func([]harness.Result) bool) ([]harness.Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	subject, err := harness.Load(kit, ex, solution.Files(ex), true)
	if err != nil {
		return nil, err
	}
	results, err := subject.Run(ctx, harness.Options{Workers: 1, FailFast: true, NoTrace: true})
	if err != nil || enough(results) || faultsOf(results) == nil {
		return results, err
	}
	return subject.Run(ctx, harness.Options{Workers: 1, NoTrace: true})
}

func faultsOf(results []harness.Result) (faults []fault.Kind) {
	for _, result := range results {
		for _, kind := range []fault.Kind{result.Fault, result.Logic} {
			if kind != "" && !slices.Contains(faults, kind) {
				faults = append(faults, kind)
			}
		}
	}
	return faults
}

func showsAll(results []harness.Result, want []fault.Kind) bool {
	shown := faultsOf(results)
	return !slices.ContainsFunc(want, func(kind fault.Kind) bool { return !slices.Contains(shown, kind) })
}
