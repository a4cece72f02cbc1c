package harness

import "turnstile/harness/trace"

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
