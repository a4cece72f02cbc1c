package output

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"

	"turnstile/grader/report"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// The lengths to which text from a submission is cut.
const (
	maxName    = 100
	maxMessage = 1000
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

func width(text string) int { return utf8.RuneCountInString(text) }

func left(text string, columns int) string  { return fmt.Sprintf("%-*s", columns, text) }
func right(text string, columns int) string { return fmt.Sprintf("%*s", columns, text) }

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
		names, scores = max(names, width(e.Name)), max(scores, width(mark(e)))
	}
	for _, e := range s.Exercises {
		status := out.paint(colours[e.Status], left(string(e.Status), len(report.NotStarted)))
		out.line("", left(e.Name, names), status, right(mark(e), scores), remark(e))
	}
	for _, note := range s.Notes {
		out.line("", "Note: "+plain.Line(note, maxMessage))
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

func mark(e report.Exercise) string {
	if e.Status == report.Review {
		return "?/" + report.Points(e.MaxScore)
	}
	return report.Points(e.Score) + "/" + report.Points(e.MaxScore)
}

// remark is the last column of the table. It is brief for a failure, which is told in full below.
func remark(e report.Exercise) string {
	if failures := e.Failures(); len(failures) > 0 {
		return plain.Line(fmt.Sprintf("%s: %s", failures[0].Fault, failures[0].Told().Check), maxMessage)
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
