package banks

import "turnstile/harness/scenario"

// These helpers work on amounts, one for each kind of resource. Using them in place of package slices
// spares every run of the checker the loading of it.

func clone(amounts []int) []int { return append([]int(nil), amounts...) }

func equal(a, b []int) bool {
	for i := range a {
		if a[i] != b[i] {
			return false
		}
	}
	return true
}

func none(amounts []int) bool {
	for _, amount := range amounts {
		if amount != 0 {
			return false
		}
	}
	return true
}

func add(counters []scenario.Counter, amounts []int, sign int) {
	for kind, amount := range amounts {
		counters[kind].Add(sign * amount)
	}
}

func load(counters []scenario.Counter) []int {
	amounts := make([]int, len(counters))
	for kind := range counters {
		amounts[kind] = counters[kind].Load()
	}
	return amounts
}

// vector is amounts as a trace shows them: "[1 0 2]".
func vector(amounts []int) string {
	text, separator := "[", ""
	for _, amount := range amounts {
		text, separator = text+scenario.Sprintf("%s%d", separator, amount), " "
	}
	return text + "]"
}
