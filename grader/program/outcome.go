package program

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"turnstile/grader/page"
	"turnstile/grader/version"
	"turnstile/harness"
	"turnstile/harness/fault"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// Version is the version of an Outcome's JSON form.
const Version = 1

// The verdicts that only a program or a test can have.
const (
	Rejected harness.Verdict = "rejected" // it does not compile, or uses Go that the checker lacks
	Review   harness.Verdict = "review"   // the checker itself went wrong
)

// worstFirst ranks the verdicts. A fault comes first because it is certain.
var worstFirst = []harness.Verdict{harness.Failed, Review, Rejected, harness.Tested, harness.Proved, harness.Skipped}

// Outcome is what the checker found. Its JSON form is described in docs/check.md.
//
// If it has Tests, its counts are their sums, and the rest is that of the first with the worst verdict.
type Outcome struct {
	Version   int             `json:"version,omitempty"`
	Kit       string          `json:"kit,omitempty"`
	Verdict   harness.Verdict `json:"verdict"`
	Fault     fault.Kind      `json:"fault,omitempty"`
	Logic     fault.Kind      `json:"logic,omitempty"`
	Clock     harness.Clock   `json:"clock,omitempty"`
	States    int             `json:"states"`
	Schedules int             `json:"schedules,omitempty"`
	Message   string          `json:"message"`
	Token     string          `json:"token,omitempty"`
	Tests     []Test          `json:"tests,omitempty"`

	path      string // as it was given, for titles and the command that replays a failure
	failures  []trace.Failure
	stopsTime bool // see [harness.Result]
}

// Test is the outcome of one test, or of one program among several things that were checked.
type Test struct {
	Package string `json:"package"`
	Name    string `json:"name"` // "main" for a program, and empty if the package could not be loaded
	Outcome
}

func outcomeOf(path string, clock harness.Clock, result harness.Result) Outcome {
	o := Outcome{
		Verdict: result.Verdict, Fault: result.Fault, Logic: result.Logic, Clock: clock,
		States: result.States, Schedules: result.Schedules, Message: plain.Line(result.Message, trace.MaxSentence),
		path: path, stopsTime: result.StopsTime, failures: harness.Failures([]harness.Result{result}),
	}
	if result.Trace != nil {
		o.Token = result.Trace.Token
	}
	return o
}

// whole adds what only the outermost outcome has.
func (o Outcome) whole() Outcome {
	o.Version, o.Kit = Version, version.String()
	return o
}

func (c *collection) outcome() Outcome {
	if len(c.tests) == 0 {
		o := Outcome{path: strings.Join(c.Paths, " "), Verdict: Rejected, Message: "there are no tests to check"}
		if c.Run != nil {
			o.Message = "no test matches " + plain.Line(c.Run.String(), trace.MaxLine)
		}
		return o.whole()
	}
	if c.unloadable() {
		return c.tests[0].whole()
	}
	o := slices.MinFunc(c.tests, func(a, b Test) int {
		return cmp.Compare(slices.Index(worstFirst, a.Verdict), slices.Index(worstFirst, b.Verdict))
	}).Outcome
	o.Tests, o.States, o.Schedules = c.tests, 0, 0
	for _, test := range c.tests {
		o.States += test.States
		o.Schedules += test.Schedules
	}
	if o.Verdict == harness.Proved || o.Verdict == harness.Tested {
		o.Message = o.Tally()
	}
	return o.whole()
}

// Tally counts the Tests by verdict: "1 failed, 7 proved".
func (o Outcome) Tally() string {
	counts := map[harness.Verdict]int{}
	for _, test := range o.Tests {
		counts[test.Verdict]++
	}
	var parts []string
	for _, verdict := range worstFirst {
		if counts[verdict] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[verdict], verdict))
		}
	}
	return strings.Join(parts, ", ")
}

// WriteJSON writes the outcome for scripts.
func (o Outcome) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(o) }

// WriteText writes the outcome for a terminal.
func (o Outcome) WriteText(w io.Writer, options trace.Options) error {
	if o.Tests == nil {
		return o.write(w, o.path, options)
	}
	for _, test := range o.Tests {
		if err := test.WriteText(w, options); err != nil {
			return err
		}
	}
	return nil
}

// WriteText writes the test's outcome for a terminal.
func (t Test) WriteText(w io.Writer, options trace.Options) error {
	if err := t.write(w, t.title(), options); err != nil || t.Verdict != harness.Failed {
		return err
	}
	_, err := fmt.Fprintln(w)
	return err
}

func (t Test) title() string {
	if t.Name == "" || t.Name == "main" {
		return t.path
	}
	return t.path + " " + t.Name
}

// ClockNote returns what follows a verdict, or a failure's title, to say which clock it holds for.
func ClockNote(clock harness.Clock) string { return fmt.Sprintf(" (%s clock)", clock) }

func (o Outcome) write(w io.Writer, title string, options trace.Options) error {
	clock := ClockNote(o.Clock)
	switch o.Verdict {
	case harness.Failed:
		options.Path = o.path
		return trace.Write(w, title+clock, o.failures, options)
	case Rejected, Review, harness.Skipped:
		clock = ""
	}
	_, err := fmt.Fprintf(w, "%s %s: %s%s\n", o.Verdict, plain.Line(title, trace.MaxLine), o.Message, clock)
	return err
}

// WriteHTML writes the outcome as a page.
func (o Outcome) WriteHTML(w io.Writer) error {
	tests := o.Tests
	if tests == nil {
		tests = []Test{{Outcome: o}}
	}
	var packages []page.Submission
	for _, test := range tests {
		if len(packages) == 0 || packages[len(packages)-1].Path != test.path {
			packages = append(packages, page.Submission{ID: "grade check " + test.path, Path: test.path})
		}
		last := &packages[len(packages)-1]
		last.Exercises = append(last.Exercises, page.Exercise{
			Name: test.title(), Status: string(test.Verdict), Message: test.Message, Failures: test.failures,
		})
	}
	return page.Write(w, packages)
}
