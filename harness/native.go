package harness

import (
	"cmp"
	"regexp"
	"slices"

	"turnstile/harness/native"
	"turnstile/harness/scenario"
)

// timing matches the names by which Go code can come to wait for the clock. A match in a comment
// only makes the native runner more forgiving.
var timing = regexp.MustCompile(`\b(Sleep|After|AfterFunc|NewTimer|NewTicker|Tick|With(Timeout|Deadline)(Cause)?)\b`)

// NativePlan chooses the checks that are worth a run on real goroutines, smallest first.
//
// There are none once the checker has found a fault, since luck could only blur its score. A spin
// lock gets the small checks alone: with more spinners than processors each hand-over takes an age.
func NativePlan(files Files, results []Result, spins bool) native.Plan {
	var plan native.Plan
	for i, result := range results {
		switch {
		case result.Verdict == Failed:
			return native.Plan{}
		case result.Verdict == Skipped, result.Settles, spins && result.Check.Search != scenario.Prove:
		default:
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
