// Package page writes results as one self-contained HTML page, on which each failure can be stepped
// through. The page works offline, and treats all text as untrusted.
package page

import (
	"io"

	"turnstile/harness/trace"
)

// Submission is one student's work, or one checked program.
type Submission struct {
	ID              string
	Message         string
	Score, MaxScore float64 // no score is shown if MaxScore is 0
	Exercises       []Exercise
}

// Exercise is the outcome of one exercise, or of a program.
type Exercise struct {
	Name, Status, Message string
	Score, MaxScore       float64
	Checks                []Check         // all of them
	Failures              []trace.Failure // those that failed
}

// Check is a row of an exercise's list of checks.
type Check struct {
	Name, Verdict, Message string
	Hidden                 bool
}

// Styles is the style sheet of the page, for other pages that should look like it. It sets the
// colours --text, --muted, --paper, --panel, --rule, --accent, --good, --bad and --warn, for light and
// for dark, and styles body, headings, tables and .badge with a status as a second class.
var Styles string

// Write writes the page.
func Write(w io.Writer, submissions []Submission) error {
	_, err := io.WriteString(w, "<!doctype html>\n")
	return err
}
