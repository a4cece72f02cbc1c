package grader

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"turnstile/grader/report"
	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/plain"
)

// job asks for one exercise to be checked.
type job struct {
	Exercise exercise.Exercise
	Files    harness.Files
	Cores    int // how many processors the checker may use
}

// finding is what came of a job. Its exported fields come from the worker, as JSON. The native run
// adds the others.
type finding struct {
	Trouble *trouble // why the results, if there are any, do not decide the score
	Results []harness.Result
	Checked harness.Files // the files that passed the allow-list of imports

	ranNatively    int    // how many checks
	notNative      string // why none did, unless the grader makes no native runs at all
	failedNatively bool
}

// trouble is why an exercise was not started, was rejected or needs review.
type trouble struct {
	Status  report.Status
	Message string
	File    string
	Line    int
}

// maxMessage is the length to which a message is cut, since it may quote a submission.
const maxMessage = 1000

// check does a job, and calls loaded between the loading and the search.
func check(ctx context.Context, kit fs.FS, j job, loaded func()) (f finding) {
	defer func() {
		if cause := recover(); cause != nil {
			f = forReview(fmt.Sprint("The checker itself failed: ", cause))
		}
	}()
	subject, err := harness.Load(kit, j.Exercise, j.Files, true)
	if err != nil {
		return troubled(err)
	}
	loaded()
	results, err := subject.Run(ctx, harness.Options{Workers: j.Cores})
	if err != nil {
		return troubled(err)
	}
	f = finding{Results: results, Checked: subject.Files()}
	if !slices.ContainsFunc(results, func(r harness.Result) bool { return r.Verdict != harness.Skipped }) {
		f.Trouble = forReview("No check could be run.").Trouble
	}
	return f
}

func (f finding) passed() bool { return f.Trouble == nil && len(harness.Failures(f.Results)) == 0 }

func missing(ex exercise.Exercise) error {
	return fmt.Errorf("%w: %s is missing", harness.ErrNotStarted, ex.Stub())
}

// troubled is the finding for an exercise that could not be checked.
func troubled(err error) finding {
	status, message := harness.Blame(err)
	t := &trouble{Status: report.Status(status), Message: plain.Line(message, maxMessage)}
	if rejection, ok := errors.AsType[*harness.Rejection](err); ok {
		t.File, t.Line = plain.Line(rejection.File, maxMessage), rejection.Line
	}
	return finding{Trouble: t}
}

// forReview is the finding when something other than the student's code has gone wrong.
func forReview(message string) finding {
	return finding{Trouble: &trouble{Status: report.Review, Message: plain.Line(message, maxMessage)}}
}
