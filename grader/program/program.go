// Package program checks any Go main program, and reports the outcome.
package program

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"runtime/debug"

	"turnstile/grader/page"
	"turnstile/harness"
	"turnstile/harness/fault"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// Version is the version of an Outcome's JSON form.
const Version = 1

// The verdicts that only a program can have.
const (
	Rejected harness.Verdict = "rejected" // it does not compile, or uses Go that the checker lacks
	Review   harness.Verdict = "review"   // the checker itself went wrong
)

// Outcome is what the checker found for a program. Its JSON form is described in docs/traces.md.
type Outcome struct {
	Version   int             `json:"version"`
	Verdict   harness.Verdict `json:"verdict"`
	Fault     fault.Kind      `json:"fault,omitempty"`
	Logic     fault.Kind      `json:"logic,omitempty"`
	States    int             `json:"states"`
	Schedules int             `json:"schedules,omitempty"`
	Message   string          `json:"message"`
	Token     string          `json:"token,omitempty"`

	path     string
	failures []trace.Failure
}

// Load prepares the program at path, a file or a folder.
func Load(path string) (*harness.Subject, error) {
	files, err := read(path)
	if err != nil {
		return nil, err
	}
	return harness.LoadProgram(files)
}

// Check loads the program at path and hands it to run. It fails only if path cannot be read: trouble
// with the program or with the checker is an outcome.
func Check(path string, run func(*harness.Subject) (harness.Result, error)) (Outcome, error) {
	result, err := attempt(path, run)
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		return Outcome{}, err
	}
	o := Outcome{Version: Version, path: path}
	if _, rejected := errors.AsType[*harness.Rejection](err); rejected {
		o.Verdict, o.Message = Rejected, plain.Line(err.Error(), maxMessage)
		return o, nil
	} else if err != nil {
		o.Verdict = Review
		o.Message = plain.Text("The checker itself failed, which says nothing about the program: "+err.Error(), maxMessage)
		return o, nil
	}
	o.Verdict, o.Fault, o.Logic = result.Verdict, result.Fault, result.Logic
	o.States, o.Schedules, o.Message = result.States, result.Schedules, plain.Line(result.Message, trace.MaxSentence)
	o.failures = harness.Failures([]harness.Result{result})
	if result.Trace != nil {
		o.Token = result.Trace.Token
	}
	return o, nil
}

// maxMessage leaves room for the stack of a bug report.
const maxMessage = 4000

// attempt keeps a panic of the checker from looking like one of the program.
func attempt(path string, run func(*harness.Subject) (harness.Result, error)) (result harness.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v\n%s", cause, debug.Stack())
		}
	}()
	subject, err := Load(path)
	if err != nil {
		return harness.Result{}, err
	}
	return run(subject)
}

// WriteJSON writes the outcome for scripts.
func (o Outcome) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(o) }

// WriteText writes the outcome for a terminal.
func (o Outcome) WriteText(w io.Writer, options trace.Options) error {
	if o.Verdict == harness.Failed {
		options.Path = o.path
		return trace.Write(w, o.path, o.failures, options)
	}
	_, err := fmt.Fprintf(w, "%s %s: %s\n", o.Verdict, plain.Line(o.path, trace.MaxLine), o.Message)
	return err
}

// WriteHTML writes the outcome as a page.
func (o Outcome) WriteHTML(w io.Writer) error {
	return page.Write(w, []page.Submission{{ID: "grade check", Path: o.path, Exercises: []page.Exercise{
		{Name: o.path, Status: string(o.Verdict), Message: o.Message, Failures: o.failures},
	}}})
}
