package output

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/fatih/color"

	"turnstile/grader/report"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// The lengths to which text from a submission is cut.
const (
	maxName     = 100
	maxMessage  = 1000
	maxAdjusted = 10_000 // the instructor's own notes
)

var leadingColons = regexp.MustCompile(`(?m)^([\pZ\t]*):(:)`)

// Defuse breaks up whatever GitHub Actions would take for a command in its log.
func Defuse(text string) string {
	return leadingColons.ReplaceAllString(strings.ReplaceAll(text, "##[", "## ["), "$1: $2")
}

// screen gathers text for a terminal or a log.
type screen struct {
	strings.Builder
	colour bool
}

var colours = map[report.Status]color.Attribute{
	report.Passed: color.FgGreen, report.Failed: color.FgRed, report.Rejected: color.FgMagenta,
	report.Review: color.FgYellow, report.NotStarted: color.Faint,
}

func (s *screen) paint(attribute color.Attribute, text string) string {
	if !s.colour || text == "" {
		return text
	}
	brush := color.New(attribute)
	brush.EnableColor()
	return brush.Sprint(text)
}

func (s *screen) line(cells ...string) {
	s.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
}

func (s *screen) flush(w io.Writer) error {
	_, err := io.WriteString(w, Defuse(s.String()))
	return err
}

func left(text string, columns int) string  { return text + padding(text, columns) }
func right(text string, columns int) string { return padding(text, columns) + text }

func padding(text string, columns int) string {
	return strings.Repeat(" ", max(0, columns-plain.Width(text)))
}

// outOf spells a submission's score. One that awaits review is only a lower bound.
func outOf(s report.Summary) string {
	if s.Review {
		return fmt.Sprintf("needs review (%s/%s so far)", report.Points(s.Score), report.Points(s.MaxScore))
	}
	return report.Points(s.Score) + "/" + report.Points(s.MaxScore)
}

// Details writes a submission's table of exercises, and then tells of each exercise that failed.
func Details(w io.Writer, s report.Submission, options trace.Options) error {
	out := &screen{colour: options.Color}
	out.line(out.paint(color.Bold, plain.Line(s.ID, maxName)+": "+outOf(s.Summary())))
	names, scores := 0, 0
	for _, e := range s.Exercises {
		names, scores = max(names, plain.Width(e.Name)), max(scores, plain.Width(mark(e)))
	}
	for _, e := range s.Exercises {
		status := out.paint(colours[e.Status], left(string(e.Status), len(report.NotStarted)))
		out.line("", left(e.Name, names), status, right(mark(e), scores), lastColumn(e))
	}
	for _, line := range decisions(s.Summary()) {
		out.line("", line)
	}
	for _, note := range s.Notes {
		out.line("", "Note: "+plain.Line(note, maxMessage))
	}
	for _, line := range advice(s) {
		out.line(line)
	}
	for _, e := range s.Exercises {
		if e.Status == report.Failed {
			out.line()
			if err := trace.Write(out, e.Name, told(e), options); err != nil {
				return err
			}
		}
	}
	return out.flush(w)
}

// decisions tells what a person has decided about a submission's score, or has yet to.
func decisions(s report.Summary) (lines []string) {
	if adjusted := s.Adjusted(); adjusted != "" {
		lines = append(lines, "Adjusted: "+plain.Line(adjusted, maxAdjusted))
	}
	if s.Question != "" {
		lines = append(lines, "To review: "+plain.Line(s.Question, maxMessage))
	}
	return lines
}

// advice tells a student who grades their own work what a pass does not cover, and where to go on.
func advice(s report.Submission) (lines []string) {
	first := func(statuses ...report.Status) int {
		return slices.IndexFunc(s.Exercises, func(e report.Exercise) bool { return slices.Contains(statuses, e.Status) })
	}
	checks, hidden := 0, false
	for _, e := range s.Exercises {
		checks += len(e.Checks)
		hidden = hidden || slices.ContainsFunc(e.Checks, func(c report.Check) bool { return c.Hidden })
	}
	if first(report.Passed) >= 0 && checks > 0 && !hidden {
		lines = append(lines, "Only the visible checks were run: your instructor's hidden ones remain.")
	}
	if next := first(report.NotStarted); next >= 0 && first(report.Failed, report.Rejected, report.Review) < 0 {
		lines = append(lines, "Next: exercises/"+plain.Line(s.Exercises[next].Name, maxName)+"/README.md")
	}
	return lines
}

func mark(e report.Exercise) string {
	if e.NeedsReview() {
		return "?/" + report.Points(e.MaxScore)
	}
	return report.Points(e.Score) + "/" + report.Points(e.MaxScore)
}

// lastColumn is what the table says of an exercise after its score. It is brief for a failure, which is told in full below.
func lastColumn(e report.Exercise) string {
	if failures := e.Failures(); len(failures) > 0 {
		return plain.Line(fmt.Sprintf("%s: %s", failures[0].Fault, failures[0].Told().Title()), maxMessage)
	}
	return plain.Line(strings.TrimPrefix(e.Message, "not started: "), maxMessage)
}

func told(e report.Exercise) []trace.Failure {
	var failures []trace.Failure
	for _, c := range e.Failures() {
		failures = append(failures, c.Told())
	}
	return failures
}
