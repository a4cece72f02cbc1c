package harness

import (
	"errors"

	"turnstile/harness/exercise"
)

// Trouble is what an error from loading or checking a solution means for its student.
type Trouble string

// The kinds of trouble, spelled as reports spell the status that each leads to.
const (
	NotStarted Trouble = "not-started" // the stub is untouched, or the exercise is missing
	Rejected   Trouble = "rejected"    // it does not compile, breaks a rule or passes a limit
	ForReview  Trouble = "review"      // the exercise, the kit or the machine is at fault, not the student
)

// Blame decides whose doing err is, and words it for the student. Only what is known to be the
// student's may cost marks, so any error that it does not recognise is [ForReview].
func Blame(err error) (trouble Trouble, message string) {
	if _, ok := errors.AsType[*Rejection](err); ok {
		return Rejected, err.Error()
	}
	if errors.Is(err, ErrNotStarted) {
		return NotStarted, err.Error()
	}
	if _, ok := errors.AsType[*exercise.Error](err); ok {
		return ForReview, "The exercise itself is broken, which is for its author to mend: " + err.Error()
	}
	return ForReview, err.Error()
}
