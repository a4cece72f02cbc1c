package report

import (
	"cmp"
	"fmt"
	"slices"

	"turnstile/harness"
	"turnstile/harness/trace"
)

// Failures returns the checks that failed, the most telling first. What the checker found comes before
// what the native run did, a visible check before a hidden one, and a wrong algorithm before a flaw in a
// right one. Then the simplest trace decides, and then the kit's own order, which puts small sizes first.
func (e Exercise) Failures() []Check {
	var failures []Check
	for _, c := range e.Checks {
		if c.Verdict == harness.Failed {
			failures = append(failures, c)
		}
	}
	slices.SortStableFunc(failures, func(a, b Check) int {
		return cmp.Or(
			falseFirst(a.Native, b.Native),
			falseFirst(a.Hidden, b.Hidden),
			falseFirst(a.isFlaw(), b.isFlaw()),
			trace.Compare(a.Told(), b.Told()),
		)
	})
	return failures
}

// isFlaw reports whether a failed check leaves the algorithm itself right.
func (c Check) isFlaw() bool { return !c.Fault.Grave() && !c.Logic.Grave() }

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

// Headline tells a failure in one line: what happened, then which promise broke and at what size.
func (c Check) Headline() string {
	how := string(c.Fault)
	if c.Native {
		how += ", found natively"
	}
	return fmt.Sprintf("%s [%s: %s]", c.Told().Sentence(), how, trace.Failure{Check: c.Name, Promise: c.Broken}.Title())
}

// Told returns a failed check in the form that traces are written from.
func (c Check) Told() trace.Failure {
	told := trace.Failure{
		Check: c.Name, Promise: c.Broken, Hidden: c.Hidden, Takes: c.Takes,
		Fault: c.Fault, Logic: c.Logic, Message: c.Message, Trace: c.Trace,
	}
	if c.Native {
		told.Promise = told.Broken() + ", found natively"
	}
	return told
}
