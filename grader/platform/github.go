package platform

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"turnstile/grader/report"
)

// reporterResult is what classroom-resources/autograding-grading-reporter reads.
type reporterResult struct {
	Version  int            `json:"version"`
	Status   string         `json:"status"`
	MaxScore float64        `json:"max_score"`
	Tests    []reporterTest `json:"tests"`
}

type reporterTest struct {
	Name     string  `json:"name"`
	Status   string  `json:"status"`
	Score    float64 `json:"score"`
	Message  string  `json:"message"`
	TestCode string  `json:"test_code"` // printed for every status, unlike the message
	Filename string  `json:"filename"`
	Line     int     `json:"line_no"`
	Duration int     `json:"duration"`
}

// GitHub ends a step of GitHub Actions. It writes the details and annotations to log, adds to the
// step's summary, and sets the step's outputs for Classroom's reporter: "earned" and "missed", which
// go together, and "result" for a workflow that names one runner.
func GitHub(log io.Writer, s report.Submission) error {
	whole := forReporter(s)
	earned, missed := splitForReporter(s, whole)
	var outputs strings.Builder
	for _, output := range []struct {
		name   string
		result reporterResult
	}{{"earned", earned}, {"missed", missed}, {"result", whole}} {
		data, err := json.Marshal(output.result)
		if err != nil {
			return err
		}
		fmt.Fprintf(&outputs, "%s=%s\n", output.name, base64.StdEncoding.EncodeToString(data))
	}
	_, err := io.WriteString(log, details(s)+annotations(s))
	return errors.Join(err, appendTo("GITHUB_OUTPUT", outputs.String()), appendTo("GITHUB_STEP_SUMMARY", markdown(s)))
}

// splitForReporter shapes the results so that the reporter shows one score. It works the points out
// twice: its notice adds up the tests' scores, and its log gives each runner the share of its maximum
// that passed. The two agree on a runner that passes or fails as a whole. So one runner is the points
// earned, as a single test that leaves no fractions to add up, and the other is the points missed.
func splitForReporter(s report.Submission, whole reporterResult) (earned, missed reporterResult) {
	total := fmt.Sprintf("%s of %s points", report.Points(s.Score), report.Points(s.MaxScore))
	earned = reporterResult{Version: 1, Status: "pass", MaxScore: s.Score, Tests: []reporterTest{{Name: total, Status: "pass", Score: s.Score}}}
	missed = reporterResult{Version: 1, Status: whole.Status, MaxScore: report.Round(s.MaxScore - s.Score)}
	for _, test := range whole.Tests {
		if test.Status != "pass" {
			test.Score = 0
			missed.Tests = append(missed.Tests, test)
		}
	}
	if missed.Tests == nil { // the reporter divides by their number
		missed.Tests = []reporterTest{{Name: "nothing is missed", Status: "pass"}}
	}
	return earned, missed
}

func forReporter(s report.Submission) reporterResult {
	result := reporterResult{Version: 1, Status: "pass", MaxScore: s.MaxScore}
	for _, e := range s.Exercises {
		test := reporterTest{Name: title(e), Status: "pass", Score: e.Score, Message: safeLine(e.Message), Filename: safeLine(e.File), Line: e.Line}
		switch e.Status {
		case report.Passed:
		case report.Review:
			test.Status, result.Status = "error", "fail"
		default:
			test.Status, test.TestCode, result.Status = "fail", test.Message, "fail"
		}
		result.Tests = append(result.Tests, test)
	}
	return result
}

var (
	escapeData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C").Replace
)

// annotations marks the student's lines. GitHub shows only so many of each level, so the later ones
// are given a lower level.
func annotations(s report.Submission) string {
	const perLevel = 10
	var commands strings.Builder
	levels, count := []string{"error", "warning", "notice"}, 0
	for _, e := range s.Exercises {
		if e.Status == report.Passed || e.Status == report.NotStarted {
			continue
		}
		properties := "title=" + escapeProperty(title(e))
		if e.File != "" {
			properties += fmt.Sprintf(",file=%s,line=%d", escapeProperty(safeLine(e.File)), max(e.Line, 1))
		}
		fmt.Fprintf(&commands, "\n::%s %s::%s", levels[min(count/perLevel, len(levels)-1)], properties, escapeData(safeLine(e.Message)))
		count++
	}
	return commands.String() + "\n"
}

// appendTo adds text to the file that a variable of the environment names.
func appendTo(variable, text string) error {
	name := os.Getenv(variable)
	if name == "" {
		return fmt.Errorf("%s is not set: this is for a step of GitHub Actions", variable)
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o644)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	return errors.Join(err, file.Close())
}
