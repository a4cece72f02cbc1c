// Package record turns a failing schedule into a trace that a student can read.
//
// It watches the schedule run twice, and objects have the same addresses in both runs. Read record.go
// first, and then the stages in their order:
//
//  1. The first run is a survey (survey.go). It notes where each object is made and which variable
//     holds it, so that memory can be given the student's names (names.go) and values can be shown
//     as the student would write them (values.go).
//  2. In the second run, the recorder (recorder.go) writes a row for each line of the student's that
//     does something that another goroutine could notice (rows.go). It also logs the goroutines'
//     reads, writes, waits and signals (actions.go), each condition that they test (decisions.go),
//     and who holds which lock (locks.go).
//  3. How the run ends (ending.go) gives the sentence (sentence.go), and the log gives the hint
//     (hints.go). A hint states only what the log, or a run of a neighbouring schedule, bears out.
//  4. The events that the fault depends on or the hint cites are marked, so that folding keeps them
//     (key_events.go), and the trace is put together (assemble.go).
//
// Throughout, "the student's code" is whatever is being checked: a solution, a program or a test. A "call"
// is a goroutine's stay in that code, from entering it until it returns. To "spell" something is to turn it
// into text, and a function whose name begins with "tell" returns words for a sentence.
package record

import (
	"cmp"
	"errors"
	"fmt"

	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/perturb"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// Run is a check that has failed.
type Run struct {
	perturb.Runner
	Source  *load.Program
	Failure *explore.Failure
}

// Record returns the trace of a run, and one sentence that says what went wrong. The sentence is
// empty if the recorder has nothing to add to the checker's own.
//
// The fault stands whatever happens here, so a run that cannot be recorded gives a trace that says why.
func Record(run Run) (t *trace.Trace, sentence string) {
	defer func() {
		if cause := recover(); cause != nil {
			t, sentence = broken(cause), ""
		}
	}()
	source, survey := newSource(run.Source), newSurvey()
	err := survey.take(run)
	if survey.gaveUp() {
		return &trace.Trace{Missing: "The schedule is too long to show."}, source.tellUnrecorded(run.Failure, survey)
	}
	if err != nil {
		return broken(err), ""
	}
	e, err := run.watch(source, survey)
	if err != nil {
		return broken(err), ""
	}
	sentence = e.sentence()
	return e.trace(references{}), sentence
}

// ErrTooLong says that a run takes too many instructions to be recorded.
var ErrTooLong = errors.New("the schedule is too long to show")

// watch makes the second run.
func (run Run) watch(source *source, survey *survey) (*ending, error) {
	r := newRecorder(source, survey, run.Failure)
	halt, err := run.replay(r.observe, r.beforeMove)
	if err != nil {
		return nil, err
	}
	return r.end(halt, run.Runner), nil
}

// broken returns the trace that stands in for one which a bug in the kit has spoiled.
func broken(cause any) *trace.Trace {
	return &trace.Trace{Missing: plain.Line(fmt.Sprint("The fault is real, but a bug in the kit keeps it from showing the schedule: ", cause), trace.MaxSentence)}
}

// replay runs the schedule under an observer. It calls before ahead of each move with the move's index, and
// with -1 before the program starts.
func (run Run) replay(observer vm.Observer, before func(m *vm.Machine, move int)) (*vm.Halt, error) {
	config := run.Config
	config.Recording, config.Observer = true, observer
	_, halt, err := run.Failure.Replay(run.Image, config, before)
	return halt, cmp.Or(explore.Trouble(halt), err)
}
