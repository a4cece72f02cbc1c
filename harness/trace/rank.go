package trace

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// Ranked returns the failures in the order of [Compare]. Ties keep the order of the checks, which puts
// small sizes first.
func Ranked(failures []Failure) []Failure {
	return slices.SortedStableFunc(slices.Values(failures), Compare)
}

// Compare puts the more instructive of two failures first. That is one with a trace, of a visible
// check and with a grave fault, in that order of importance, and then the simpler one.
func Compare(a, b Failure) int {
	return cmp.Or(
		trueFirst(a.Trace != nil, b.Trace != nil),
		trueFirst(!a.Hidden, !b.Hidden),
		trueFirst(a.Fault.Grave() || a.Logic.Grave(), b.Fault.Grave() || b.Logic.Grave()),
		cmp.Compare(a.complexity(), b.complexity()),
	)
}

// complexity estimates how much a reader has to follow, in lines. Each step counts as one, and each
// goroutine that runs the student's code as a whole screen, so that fewer goroutines beat fewer steps. The
// numbers and the words in the size of the check add a little, so that a smaller check wins a tie.
func (f Failure) complexity() int {
	t := f.Trace
	if t == nil || len(t.Events) == 0 {
		return math.MaxInt
	}
	active := map[int]bool{}
	for _, e := range t.Events {
		if e.At.Line != 0 {
			active[e.Goroutine] = true
		}
	}
	size := 2 * len(strings.Fields(f.size()))
	for _, n := range quantities(f.Check) {
		size += min(n, screenLines)
	}
	return steps(t.Events) + screenLines*max(len(active), 1) + size
}

// trueFirst compares two booleans so that true sorts before false.
func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}
