package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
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
			stop := until{failed: func(o outcome) bool { return o.shows(solution.Want) }}
			isReference := a.Right == 0 // it is tried first, and alone
			if a.quick && !isReference && solution.Want == nil {
				stop.states = quickStates
			}
			outcomes[i], err = a.try(ctx, a.ex, solution, stop)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return outcomes, nil
}

// until says when enough of a solution has been seen.
type until struct {
	failed func(outcome) bool // asked after each check that fails; true ends the trial
	states int                // if set, only proofs are tried, until they have visited this many states
}

// quickStates is what a quick audit spends on a right solution.
const quickStates = 2000

// try runs the checks on a solution, the cheapest first.
func (a *auditor) try(ctx context.Context, ex exercise.Exercise, solution Solution, stop until) (outcome, error) {
	var o outcome
	subject, err := harness.Load(a.kit, ex, solution.Files(ex), true)
	if err != nil {
		return o.stoppedBy(err, solution)
	}
	states := 0
	for _, check := range a.cheapestFirst(subject.Checks()) {
		if stop.states > 0 && (states >= stop.states || subject.Checks()[check].Search != scenario.Prove) {
			continue
		}
		results, err := subject.Run(ctx, harness.Options{Checks: []int{check}, MaxStates: stop.states, Workers: 1, NoTrace: true})
		if err != nil {
			return o.stoppedBy(err, solution)
		}
		o.results = append(o.results, results[check])
		states += results[check].States
		if results[check].Verdict == harness.Failed && stop.failed(o) {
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

// cheapestFirst orders the checks. Most mutants fail one of a few dozen states.
func (a *auditor) cheapestFirst(checks []harness.Check) []int {
	order := make([]int, len(checks))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(a.cost(checks[i]), a.cost(checks[j])) })
	return order
}

// cost ranks a check. A proof costs the states that it visits with the reference, and the large sizes
// come after all proofs.
func (a *auditor) cost(check harness.Check) int {
	// The few random runs that count overtakes rank with a small proof. They find unfairness at once,
	// where the search for a cycle can be endless, if the solution has a counter.
	const smallProof = 100
	switch check.Search {
	case scenario.Prove:
		return a.states[check]
	case scenario.Even:
		return smallProof
	case scenario.Sample:
		return math.MaxInt - 1
	default:
		return math.MaxInt
	}
}
