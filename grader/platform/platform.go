// Package platform hands the result of one submission to the service that is grading it: GitHub
// Actions with Classroom's reporter, Classroom 50 or Gradescope.
//
// Students read all of it, so give it what [report.Submission.ForStudents] returns.
package platform

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"turnstile/grader/atomicfile"
	"turnstile/grader/output"
	"turnstile/grader/report"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// The lengths to which text is cut, well within what the services take.
const (
	maxMessage = 1000
	maxDetails = 100_000
)

// title names an exercise. These services know only numbers, so it must say when one is not final.
func title(e report.Exercise) string {
	if e.Status == report.Review {
		return e.Name + " (awaits your instructor's review)"
	}
	return e.Name
}

// safeLine makes text from a submission one line that is safe in a log.
func safeLine(text string) string { return output.Defuse(plain.Line(text, maxMessage)) }

// details is what grade prints for s.
func details(s report.Submission) string {
	var text strings.Builder
	_ = output.Details(&text, s.WithoutHiddenReplays(), trace.Options{Command: trace.GoRun}) // a Builder cannot fail
	return plain.Text(text.String(), maxDetails)
}

// markdown keeps all that comes from the submission in one block of code, which it cannot close.
func markdown(s report.Submission) string {
	text, fence := details(s), "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	heading := fmt.Sprintf("%s of %s points", report.Points(s.Score), report.Points(s.MaxScore))
	if s.NeedsReview() {
		heading += " so far: your instructor must review the rest"
	}
	return fmt.Sprintf("## %s\n\n%stext\n%s\n%[2]s\n", heading, fence, strings.TrimRight(text, "\n"))
}

func writeJSON[T any](path string, value T) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}
