package output

import (
	"fmt"
	"io"
	"strings"

	"github.com/fatih/color"

	"turnstile/grader/report"
	"turnstile/harness/plain"
)

// signs show a status in one column, and without colour.
var signs = map[report.Status]string{
	report.Passed: "+", report.Failed: "x", report.Rejected: "!", report.Review: "?", report.NotStarted: ".",
}

// Roll writes a class with a line for each submission, and then what needs a person's attention.
func Roll(w io.Writer, class []report.Summary, colour bool) error {
	out := &screen{colour: colour}
	if len(class) == 0 {
		out.line("No submissions.")
		return out.flush(w)
	}
	ids, scores := plain.Width("SUBMISSION"), plain.Width("SCORE")
	for _, s := range class {
		ids, scores = max(ids, plain.Width(plain.Line(s.ID, maxName))), max(scores, plain.Width(s.Total()))
	}
	out.line(out.paint(color.Bold, left("SUBMISSION", ids)+"  "+right("SCORE", scores)+"  EXERCISES"))
	for _, s := range class {
		var marks strings.Builder
		for _, m := range s.Marks {
			marks.WriteString(out.paint(colours[m.Status], signs[m.Status]))
		}
		out.line(left(plain.Line(s.ID, maxName), ids), right(s.Total(), scores), marks.String())
	}
	out.line()
	out.line("In order: " + strings.Join(exerciseNames(class), ", "))
	out.line("+ passed", "x failed", "! rejected", "? review", ". not-started")
	out.line(measure(class).String())
	for _, s := range class {
		for _, remark := range allRemarks(s) {
			out.line(plain.Line(s.ID, maxName) + ": " + remark)
		}
	}
	return out.flush(w)
}

func exerciseNames(class []report.Summary) (names []string) {
	if len(class) > 0 {
		for _, m := range class[0].Marks {
			names = append(names, plain.Line(m.Name, maxName))
		}
	}
	return names
}

// allRemarks is the adjustments of a submission, and then its remarks.
func allRemarks(s report.Summary) []string {
	if adjusted := s.Adjusted(); adjusted != "" {
		return append([]string{"adjusted: " + plain.Line(adjusted, maxAdjusted)}, remarks(s)...)
	}
	return remarks(s)
}

// remarks lists what a person should know of a submission: what awaits review, and the notes.
func remarks(s report.Summary) (all []string) {
	var causes []string
	affected := map[string][]string{}
	for _, m := range s.Marks {
		if m.NeedsReview() && s.Review {
			if affected[m.Message] == nil {
				causes = append(causes, m.Message)
			}
			affected[m.Message] = append(affected[m.Message], m.Name)
		}
	}
	for _, cause := range causes {
		all = append(all, plain.Line(fmt.Sprintf("review %s: %s", strings.Join(affected[cause], ", "), cause), 2*maxMessage))
	}
	if s.Question != "" {
		all = append(all, "review: "+plain.Line(s.Question, maxMessage))
	}
	for _, note := range s.Notes {
		all = append(all, plain.Line(note, maxMessage))
	}
	return all
}
