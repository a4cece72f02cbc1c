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
// step's summary, and sets the step's output "result" for Classroom's reporter.
func GitHub(log io.Writer, s report.Submission) error {
	result, err := json.Marshal(forReporter(s))
	if err != nil {
		return err
	}
	_, err = io.WriteString(log, details(s)+annotations(s))
	return errors.Join(err,
		appendTo("GITHUB_OUTPUT", "result="+base64.StdEncoding.EncodeToString(result)+"\n"),
		appendTo("GITHUB_STEP_SUMMARY", markdown(s)))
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

// annotations marks the student's lines. A step shows ten of each level, so the later ones step down.
func annotations(s report.Submission) string {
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
		fmt.Fprintf(&commands, "\n::%s %s::%s", levels[min(count/10, len(levels)-1)], properties, escapeData(safeLine(e.Message)))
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
