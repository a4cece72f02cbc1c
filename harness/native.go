package harness

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"turnstile/harness/native"
	"turnstile/harness/scenario"
)

// timing matches the names by which Go code can come to wait for the clock. A match in a comment
// only makes the native runner more forgiving.
var timing = regexp.MustCompile(`\b(Sleep|After|AfterFunc|NewTimer|NewTicker|Tick|With(Timeout|Deadline)(Cause)?)\b`)

// NativePlan chooses the checks that are worth a run on real goroutines, smallest first.
//
// There are none once the checker has found a fault: a native run depends on luck, and the score
// should not. If the exercise allows spinning, only the small checks are run, since with more spinners
// than processors each hand-over of a lock waits for the operating system's scheduler.
func NativePlan(files Files, results []Result, spins bool) native.Plan {
	var plan native.Plan
	for i, result := range results {
		if result.Verdict == Failed {
			return native.Plan{}
		}
		tooManySpinners := spins && result.Check.Search != scenario.Prove
		if result.Verdict != Skipped && !result.Settles && !tooManySpinners {
			plan.Checks = append(plan.Checks, i)
		}
	}
	slices.SortStableFunc(plan.Checks, func(a, b int) int {
		return cmp.Compare(results[a].Check.Search, results[b].Check.Search)
	})
	for _, source := range files {
		plan.Timed = plan.Timed || timing.Match(source)
	}
	return plan
}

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
