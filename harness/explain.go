package harness

import (
	"cmp"

	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/record"
	"turnstile/harness/trace"
)

// explain adds the trace of a failure to its result, and says what went wrong in the student's names.
func (s *Subject) explain(check int, failure *explore.Failure, result *Result) {
	t, sentence := record.Record(record.Run{Source: s.source, Image: s.image, Check: check, Failure: failure})
	t.Token = s.token(check, failure).String()
	result.Trace, result.Message = t, cmp.Or(sentence, result.Message)
}

// Failures picks out the failed checks, for [trace.Write].
func Failures(results []Result) []trace.Failure {
	var failures []trace.Failure
	for _, r := range results {
		if r.Verdict == Failed {
			failures = append(failures, trace.Failure{
				Check: r.Check.Name(), Hidden: r.Check.Hidden,
				Fault: r.Fault, Logic: r.Logic, Message: r.Message, Trace: r.Trace,
			})
		}
	}
	return failures
}
