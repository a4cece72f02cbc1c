package harness

import (
	"slices"
	"strings"

	"turnstile/harness/native"
)

// NotNative says, as a clause, why a plan that [NativePlan] made leaves out checks that passed. It is
// empty if the plan has them all.
func NotNative(plan native.Plan, results []Result) string {
	var reasons []string
	for i, result := range results {
		var reason string
		switch {
		case result.Verdict == Failed:
			return "the checker has found a fault"
		case result.Verdict == Skipped || slices.Contains(plan.Checks, i):
			continue
		case result.Settles:
			reason = "only the checker can tell when all goroutines are waiting"
		default:
			reason = "spinning goroutines must not outnumber the processors"
		}
		if !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	return strings.Join(reasons, ", and ")
}
