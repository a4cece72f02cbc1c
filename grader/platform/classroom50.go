package platform

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"turnstile/grader/atomicfile"
	"turnstile/grader/report"
)

type classroom50Result struct {
	Schema     string            `json:"schema"`
	Classroom  string            `json:"classroom"`
	Assignment string            `json:"assignment"`
	Submission string            `json:"submission"`
	Commit     string            `json:"commit"`
	Release    string            `json:"release"`
	Review     string            `json:"review"`
	Datetime   string            `json:"datetime"`
	Score      int               `json:"score"`
	MaxScore   int               `json:"max-score"`
	Tests      []classroom50Test `json:"tests"`
}

type classroom50Test struct {
	Name     string `json:"test-name"`
	Passed   bool   `json:"passed"`
	Score    int    `json:"score"`
	MaxScore int    `json:"max-score"`
	Message  string `json:"message"`
}

// Classroom50 writes result.json and release-body.md into the current folder, and the details and
// annotations to log. Its scores are whole, so they are rounded down: a flaw never earns full marks.
func Classroom50(log io.Writer, s report.Submission) error {
	var unset error
	need := func(variable string) string {
		value := os.Getenv(variable)
		if value == "" {
			unset = cmp.Or(unset, fmt.Errorf("%s is not set: this is for the runner of Classroom 50", variable))
		}
		return value
	}
	result := classroom50Result{
		Schema: "classroom50/result/v1", Classroom: need("CLASSROOM"), Assignment: need("ASSIGNMENT"),
		Submission: need("SUBMISSION_TAG"), Commit: need("COMMIT_URL"), Release: need("RELEASE_URL"),
		Datetime: time.Now().UTC().Format(time.RFC3339),
	}
	if unset != nil {
		return unset
	}
	result.Review = cmp.Or(os.Getenv("REVIEW_URL"), result.Commit)
	for _, e := range s.Exercises {
		test := classroom50Test{
			Name: title(e), Passed: e.Status == report.Passed,
			Score: int(e.Score), MaxScore: int(e.MaxScore), Message: safeLine(e.Message),
		}
		result.Score += test.Score
		result.MaxScore += test.MaxScore
		result.Tests = append(result.Tests, test)
	}
	body := markdown(s)
	if float64(result.Score) != s.Score {
		body += fmt.Sprintf("\nClassroom 50 keeps whole points for each exercise, and so records %d.\n", result.Score)
	}
	_, err := io.WriteString(log, details(s)+annotations(s))
	return errors.Join(err, writeJSON("result.json", result), atomicfile.Write("release-body.md", func(w io.Writer) error {
		_, err := io.WriteString(w, body)
		return err
	}))
}
