package grader

import (
	"cmp"
	"fmt"
	"slices"

	"turnstile/grader/report"
	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// outcome is the final word on one exercise, as the cache keeps it. It holds an assessment rather
// than a score, so that a change of points or of credit needs no regrade.
type outcome struct {
	Exercise   report.Exercise
	Assessment *assessment          // nil if the checks do not decide the score
	traces     map[int]*trace.Trace // by check
}

// parts lists what the cache holds. The traces come last: they are bulky, and often not wanted.
func (o *outcome) parts(traces bool) []any {
	if traces {
		return []any{o, &o.traces}
	}
	return []any{o}
}

// report scores the outcome by the exercise's points and ranges of credit.
func (o outcome) report(ex exercise.Exercise, traces bool) report.Exercise {
	e := o.Exercise
	e.Name, e.MaxScore = ex.Name, float64(ex.Points)
	if o.Assessment != nil {
		e.Score = o.Assessment.score(ex)
	}
	if traces {
		for i := range e.Checks {
			e.Checks[i].Trace = o.traces[i]
		}
	}
	return e
}

// outcome words a finding for the report, and assesses it.
func (f finding) outcome(ex exercise.Exercise) outcome {
	o := outcome{Exercise: report.Exercise{Checks: []report.Check{}}, traces: map[int]*trace.Trace{}}
	e := &o.Exercise
	for i, r := range f.Results {
		c := report.Check{
			Name: r.Check.Name(), Promise: r.Check.Promise, Broken: r.Promise, Hidden: r.Check.Hidden,
			Verdict: r.Verdict, Fault: r.Fault, Logic: r.Logic, Native: f.failedNatively && r.Verdict == harness.Failed,
			States: r.States, Schedules: r.Schedules, Message: plain.Line(r.Message, maxMessage),
		}
		if r.Trace != nil {
			c.Replay, o.traces[i] = r.Trace.Token, r.Trace
		}
		e.Checks = append(e.Checks, c)
	}
	switch failures := e.Failures(); {
	case f.Trouble != nil:
		e.Status, e.Message, e.File, e.Line = f.Trouble.Status, f.Trouble.Message, f.Trouble.File, f.Trouble.Line
	case len(failures) > 0:
		e.Status, e.Message = report.Failed, failures[0].Headline()
		e.File, e.Line = locate(o.traces[slices.Index(e.Checks, failures[0])])
	default:
		e.Status, e.Message = report.Passed, f.coverage()
	}
	if f.Trouble == nil {
		o.Assessment = new(assess(ex, f.Results))
	}
	return o
}

// coverage sums up a pass: "11 of 14 checks proved, 3 tested; also run natively".
func (f finding) coverage() string {
	counts := map[harness.Verdict]int{}
	for _, r := range f.Results {
		counts[r.Verdict]++
	}
	text := fmt.Sprintf("%d of %d checks proved", counts[harness.Proved], len(f.Results))
	for _, verdict := range []harness.Verdict{harness.Tested, harness.Skipped} {
		if counts[verdict] > 0 {
			text += fmt.Sprintf(", %d %s", counts[verdict], verdict)
		}
	}
	if f.ranNatively > 0 {
		return text + "; also run natively"
	}
	return text + "; not run natively: " + cmp.Or(f.notNative, "--no-native was given")
}

// locate picks the student's line that has most to do with a fault: an access of the race, or else where
// a goroutine waits, or else the last line that ran.
func locate(t *trace.Trace) (file string, line int) {
	if t == nil {
		return "", 0
	}
	var places []trace.Place
	for _, access := range t.Race {
		places = append(places, access.At)
	}
	for _, wait := range t.Waits {
		places = append(places, wait.At)
	}
	for _, event := range slices.Backward(t.Events) {
		places = append(places, event.At)
	}
	for _, at := range places {
		if at.Line > 0 && at.File < len(t.Files) {
			return t.Files[at.File].Name, at.Line
		}
	}
	return "", 0
}
