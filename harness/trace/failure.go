package trace

import (
	"cmp"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/plain"
)

// Failure is a failed check, as a student is told of it.
type Failure struct {
	Check string // the promise and the size: "nobody leaves early (3 goroutines)"
	// Promise is the promise that broke, if that is known. It need not be the one that the check is named
	// after: a deadlock or a race breaks a promise that every exercise makes, whichever check found it.
	Promise string
	Hidden  bool   // the check is one that students are not given
	Takes   string // for a hidden check, what [Takes] says of its size
	Fault   fault.Kind
	// Logic is the fault that remains if the accesses of a race are taken to be atomic, or if a busy wait
	// is allowed. It is empty if there is none.
	Logic   fault.Kind
	Message string // one sentence
	Trace   *Trace // nil if there is none, or if the instructor withholds it
}

// meanings say what each kind of fault is, for a failure whose own sentence is withheld.
var meanings = map[fault.Kind]string{
	fault.Safety:       "A run breaks this promise.",
	fault.Deadlock:     "Calls can sleep for ever.",
	fault.Livelock:     "Goroutines can keep running while no call returns.",
	fault.Panic:        "The code can panic.",
	fault.Race:         "Two goroutines can use one variable at the same moment, and one of them writes it.",
	fault.Leak:         "A goroutine that never ends can be left behind.",
	fault.Starvation:   "One goroutine can keep waiting while others are served.",
	fault.BusyWait:     "A goroutine polls where it should sleep.",
	fault.NeedlessWait: "A goroutine can be kept waiting although it should go on.",
}

// Sentence says what went wrong.
func (f Failure) Sentence() string {
	return plain.Line(cmp.Or(f.Message, meanings[f.Fault]), MaxSentence)
}

// Broken returns the promise that broke.
func (f Failure) Broken() string {
	return cmp.Or(f.Promise, strings.TrimSuffix(f.Check, f.size()))
}

// size returns the end of the check's name, which gives its size: " (3 goroutines)".
func (f Failure) size() string {
	if size := sizeOf(f.Check); size != "" {
		return " (" + size + ")"
	}
	return ""
}

// Title returns the promise that broke, with the size at which it did.
func (f Failure) Title() string { return plain.Line(f.Broken()+f.size(), MaxLine) }
