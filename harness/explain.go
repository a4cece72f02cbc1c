package harness

import (
	"cmp"

	"turnstile/harness/fault"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/perturb"
	"turnstile/harness/internal/record"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/scenario"
	"turnstile/harness/trace"
)

// explain adds the trace of a failure to its result, and says what went wrong in the student's names.
// The token stands for the schedule that the search found, and not for what shrinking makes of it.
func (s *Subject) explain(check int, failure *explore.Failure, result *Result) {
	token, runner := s.token(check, failure), s.runner(check)
	if s.mayShrink(failure, result) {
		if shrunk, halt := runner.Shrink(failure); shrunk != nil {
			failure = shrunk
			if halt != nil && halt.Fault != fault.Race && halt.Fault != fault.Panic {
				result.Message = plain.Line(halt.Message, longestCause)
			}
		}
	}
	t, sentence := record.Record(record.Run{Runner: runner, Source: s.source, Failure: failure})
	t.Token = token.String()
	result.Trace, result.Message = t, cmp.Or(sentence, result.Message)
}

// mayShrink reports whether an adversary may have found a failure, and another schedule would be as good
// a witness. A count of overtakes is a fault only under a schedule that was left to chance.
func (s *Subject) mayShrink(failure *explore.Failure, result *Result) bool {
	return result.Schedules > 0 && result.Check.Search != scenario.Even && failure.Fault != fault.Starvation
}

func (s *Subject) runner(check int) perturb.Runner {
	return perturb.Runner{
		Image: s.image, Config: vm.Config{Argument: check, Recording: true}, MaySpin: s.maySpin,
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
