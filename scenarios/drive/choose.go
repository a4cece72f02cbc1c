package drive

import "turnstile/harness/scenario"

// maxOutcomes is the largest n for which a proof covers every outcome of [scenario.Choose].
const maxOutcomes = 16

// Choose is [scenario.Choose] for any n: a proof covers every number in [0, n), however many. It halves
// the range until one choice can cover what is left.
func Choose(n int) int {
	low, high := 0, n
	for high-low > maxOutcomes {
		if middle := (low + high) / 2; scenario.Choose(2) == 0 {
			high = middle
		} else {
			low = middle
		}
	}
	return low + scenario.Choose(max(1, high-low))
}
