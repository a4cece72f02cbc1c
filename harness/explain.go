package harness

import (
	"cmp"

	"turnstile/harness/fault"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/perturb"
	"turnstile/harness/internal/record"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// explain adds the trace of a failure to its result, and says what went wrong in the student's names.
// The token stands for the schedule that the search found, and not for what shrinking makes of it.
func (s *Subject) explain(check int, failure *explore.Failure, result *Result) {
	token := s.token(check, failure)
	failure, halt := s.simplest(check, failure, result.Schedules)
	if halt != nil && halt.Fault != fault.Race && halt.Fault != fault.Panic {
		result.Message = plain.Line(halt.Message, longestCause)
	}
	t, sentence := record.Record(record.Run{Runner: s.runner(check), Source: s.source, Failure: failure})
	t.Token = token.String()
	result.Trace, result.Message = t, cmp.Or(sentence, result.Message)
}

// simplest returns a simpler failure and how it halts, or else the same failure and nil.
//
// Only an adversary's schedule is worth shrinking, so nothing is done if adversaries have tried no
// schedules. A starvation is left alone too, since a changed schedule may no longer be fair.
func (s *Subject) simplest(check int, failure *explore.Failure, schedules int) (*explore.Failure, *vm.Halt) {
	if schedules > 0 && failure.Fault != fault.Starvation {
		if shrunk, halt := s.runner(check).Shrink(failure); shrunk != nil && shrunk.Validate(s.image, check) == nil {
			return shrunk, halt
		}
	}
	return failure, nil
}

// runner returns what runs variations on the failures of a check.
func (s *Subject) runner(check int) perturb.Runner {
	search := s.searchOptions(check)
	return perturb.Runner{
		Image: s.image, Config: vm.Config{Argument: check, Recording: true},
		MaySpin: search.MaySpin, MayLeak: search.MayLeak || search.Endless,
	}
}

// Failures picks out the failed checks, for [trace.Write].
func Failures(results []Result) []trace.Failure {
	var failures []trace.Failure
	for _, r := range results {
		if r.Verdict == Failed {
			failures = append(failures, trace.Failure{
				Check: r.Check.Name(), Promise: r.Promise, Hidden: r.Check.Hidden,
				Fault: r.Fault, Logic: r.Logic, Message: r.Message, Trace: r.Trace,
			})
		}
	}
	return failures
}
