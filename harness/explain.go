package harness

import "turnstile/harness/internal/explore"

// explain adds the trace of a failure to its result.
func (s *Subject) explain(check int, failure *explore.Failure, result *Result) error { return nil }
