package harness

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"turnstile/harness/internal/explore"
)

// attempt is one check of a run.
type attempt struct {
	check  int
	ctx    context.Context
	cancel context.CancelFunc

	result   Result
	err      error
	skipRest string // if set, why the checks after it are skipped
}

// Run explores the checks, and returns a result for each of [Subject.Checks], in that order. The results
// do not depend on the number of workers. If the code passes a limit before any check fails, that is a
// [*Rejection].
func (s *Subject) Run(ctx context.Context, options Options) ([]Result, error) {
	options.Workers = cmp.Or(options.Workers, runtime.GOMAXPROCS(0))
	var attempts []*attempt
	results := make([]Result, len(s.checks))
	for i, check := range s.checks {
		results[i] = Result{Check: check, Verdict: Skipped, Message: "it was not asked for"}
		if options.Checks == nil {
			attempts = append(attempts, &attempt{check: i})
		}
	}
	for _, i := range options.Checks {
		attempts = append(attempts, &attempt{check: i})
	}
	s.attemptAll(ctx, attempts, options)

	// An attempt may have finished before an earlier one called it off. Its result is dropped all the same,
	// so that timing decides nothing.
	failed, skip := false, ""
	for _, a := range attempts {
		rejection, rejected := errors.AsType[*Rejection](a.err)
		switch {
		case skip != "":
			results[a.check].Message = skip
		case rejected && failed: // the fault is the likely cause, and says more
			skip = rejection.Error()
			results[a.check].Message = skip
		case a.err != nil:
			return nil, a.err
		default:
			results[a.check], skip = a.result, a.skipRest
			failed = failed || a.result.Verdict == Failed
		}
	}
	return results, nil
}

// attemptAll starts the attempts in order, several at a time. One that ends in an error, or asks for the
// rest to be skipped, cancels those after it.
func (s *Subject) attemptAll(ctx context.Context, attempts []*attempt, options Options) {
	for _, a := range attempts {
		a.ctx, a.cancel = context.WithCancel(ctx)
		defer a.cancel()
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(len(attempts), options.Workers) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(attempts); i = int(next.Add(1)) - 1 {
				a := attempts[i]
				a.err = a.ctx.Err()
				if a.err == nil {
					a.err = s.attempt(a, options)
				}
				if a.err != nil || a.skipRest != "" {
					for _, later := range attempts[i+1:] {
						later.cancel()
					}
				}
			}
		})
	}
	workers.Wait()
}

// attempt searches one check, and fills in a.result and a.skipRest.
func (s *Subject) attempt(a *attempt, options Options) error {
	check := s.checks[a.check]
	search := s.searchOptions(a.check)
	search.MaxStates, search.Shorten, search.Workers = options.MaxStates, !options.NoTrace, options.Workers
	search.Progress = options.Progress
	outcome, err := explore.Explore(a.ctx, s.image, search)
	if err != nil {
		return s.rejecting(err)
	}
	a.result = Result{Check: check, Verdict: Tested, States: outcome.States, Schedules: outcome.Schedules, Settles: outcome.Settles}
	failure := outcome.Failure
	if failure == nil {
		if outcome.Proved {
			a.result.Verdict = Proved
		}
		a.result.Message = coverage(a.result)
		return s.noteSkip(a.ctx, &a.result)
	}
	switch {
	case options.FailFast:
		a.skipRest = "an earlier check failed"
	case outcome.Costly && failure.Fault.Grave():
		a.skipRest = "an earlier check took long to fail, and so would this one"
	}
	err = s.fail(a.check, failure, &a.result, options.NoTrace)
	a.result.amendToken(func(t *Token) { t.MaxStates = options.MaxStates })
	return err
}
