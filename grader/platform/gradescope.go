package platform

import (
	"errors"
	"io"
	"strings"

	"turnstile/grader/report"
	"turnstile/harness/plain"
)

// asText is named everywhere, since Gradescope would render HTML in the top output by default.
const asText = "text"

type gradescopeResults struct {
	Score            float64          `json:"score"`
	Output           string           `json:"output,omitempty"`
	OutputFormat     string           `json:"output_format"`
	TestOutputFormat string           `json:"test_output_format"`
	TestNameFormat   string           `json:"test_name_format"`
	Tests            []gradescopeTest `json:"tests"`
}

type gradescopeTest struct {
	Name       string  `json:"name"`
	Score      float64 `json:"score"`
	MaxScore   float64 `json:"max_score"`
	Status     string  `json:"status"`
	Output     string  `json:"output"`
	Visibility string  `json:"visibility"`
}

// Gradescope writes results.json into the current folder, and the details to log.
func Gradescope(log io.Writer, s report.Submission) error {
	results := gradescopeResults{
		Score: s.Score, Output: plain.Text(strings.Join(s.Notes, "\n"), maxDetails),
		OutputFormat: asText, TestOutputFormat: asText, TestNameFormat: asText,
	}
	for _, e := range s.Exercises {
		test := gradescopeTest{
			Name: title(e), Score: e.Score, MaxScore: e.MaxScore, Status: "failed", Visibility: "visible",
			Output: safeLine(e.Message),
		}
		switch e.Status {
		case report.Passed:
			test.Status = "passed"
		case report.Failed:
			// The table that opens the details says nothing that Gradescope does not.
			_, test.Output, _ = strings.Cut(details(report.NewSubmission(s.ID, []report.Exercise{e})), "\n\n")
		}
		results.Tests = append(results.Tests, test)
	}
	_, err := io.WriteString(log, details(s))
	return errors.Join(err, writeJSON("results.json", results))
}
