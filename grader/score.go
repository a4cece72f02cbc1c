package grader

import (
	"math"

	"turnstile/harness"
)

// credit is the range, as shares of the points, in which a flawed solution's score lies.
type credit struct{ least, most float64 }

var (
	mildCredit  = credit{0.4, 0.8} // a right algorithm with a race, a leak, polling or unfairness
	graveCredit = credit{0.1, 0.4} // an algorithm that works in the basic cases only
)

// Score returns what results earn out of points.
//
// No failure earns full marks. A grave fault in a basic check earns nothing, since passing a safety
// check by blocking, or a progress check by guarding nothing, is worth nothing. Otherwise the score
// rises with the share of checks that work, within a range that depends on the worst fault.
func Score(points int, results []harness.Result) float64 { return scale(points, earned(results)) }

// earned is the share of the points that results earn.
func earned(results []harness.Result) float64 {
	earns, ran, failed := mildCredit, 0, 0
	for _, r := range results {
		if r.Verdict != harness.Skipped {
			ran++
		}
		if r.Verdict != harness.Failed {
			continue
		}
		failed++
		if r.Fault.Grave() || r.Logic.Grave() {
			if r.Check.Basic {
				return 0
			}
			earns = graveCredit
		}
	}
	if failed == 0 {
		return 1
	}
	working := float64(ran-failed) / float64(ran)
	return earns.least + (earns.most-earns.least)*working
}

// scale rounds down to hundredths, but forgives the error of floating point.
func scale(points int, share float64) float64 {
	return math.Floor(float64(points)*share*100+1e-9) / 100
}
