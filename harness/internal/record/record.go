// Package record turns a failing schedule into a trace that a student can read.
//
// It watches the schedule run twice. The first run is a survey: it notes where each object is made and
// which variable holds it, so that memory can be given the student's names. Objects have the same
// addresses in the second run, which writes a row for each line of the student's that does something
// that another goroutine could notice. How the run ends gives the sentence, and what the goroutines
// did on the way gives the hint: a history holds their reads, writes, waits and signals, and each
// condition that they tested. A hint states only what that history, or a run of a neighbouring schedule,
// bears out. The events that it cites are marked, so that folding keeps them.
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

func broken(cause any) *trace.Trace {
	return &trace.Trace{Missing: plain.Line(fmt.Sprint("The fault is real, but a bug in the kit keeps it from showing the schedule: ", cause), trace.MaxSentence)}
}

func (run Run) replay(observer vm.Observer, before func(m *vm.Machine, move int)) (*vm.Halt, error) {
	config := run.Config
	config.Recording, config.Observer = true, observer
	_, halt, err := run.Failure.Replay(run.Image, config, before)
	return halt, cmp.Or(explore.Trouble(halt), err)
}
