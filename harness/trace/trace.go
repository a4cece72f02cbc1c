// Package trace holds a counterexample as data, and renders it for a terminal.
//
// A [Trace] is self-contained, bounded in size and survives JSON, so that it can be cached and shown far
// from the source that it came from. It holds the student's source and never a scenario's. A [Failure] adds
// the promise that broke.
//
// Read trace.go for the data, and then write.go for [Write], which does the rest. It picks the failure to
// show (rank.go), makes a row of each event (fold.go), folds the rows until they fit the screen (fit.go),
// lays them out with a column for each goroutine (table.go), and says in sentences how the run ends
// (telling.go).
//
// Every text in a trace may come from a student, so it goes through package plain before it is shown. A
// trace may also have been read from a file, so its indices are not trusted either.
package trace

import (
	"slices"

	"turnstile/harness/plain"
)

// Untrusted text is cut to these lengths, in characters.
const (
	MaxName     = 40   // of a goroutine, a variable or a file
	MaxValue    = 60   // of a variable
	MaxLine     = 200  // of source
	MaxPrint    = 1000 // of a line of printed output
	MaxSentence = 400  // that tells of a fault
)

// Trace is a schedule that shows a fault.
type Trace struct {
	Token      string      `json:"token"` // replays the schedule
	Goroutines []Goroutine `json:"goroutines"`
	Files      []File      `json:"files,omitempty"`
	Events     []Event     `json:"events"`
	// Setup lists the calls that made the solution: "New(n=2)".
	Setup []string `json:"setup,omitempty"`
	// Missing says why there are no events, if the schedule could not be recorded.
	Missing string `json:"missing,omitempty"`
	// Repeats is how many of the last events repeat for ever.
	Repeats int `json:"repeats,omitempty"`
	// OutOfSteps says that no cycle was found: the events that Repeats counts are only a sample of what
	// went on until the check gave up.
	OutOfSteps bool `json:"out_of_steps,omitempty"`
	// LeftOut lists the goroutines that starve: none of their calls returns while those events repeat.
	LeftOut []int `json:"left_out,omitempty"`
	// Waits says who is still waiting at the end.
	Waits []Wait `json:"waits,omitempty"`
	// Race holds the two accesses of a data race.
	Race []Access `json:"race,omitempty"`
	// Notes are facts that the events do not show, a sentence each. Hints give a likely cause.
	Notes []string `json:"notes,omitempty"`
	Hints []string `json:"hints,omitempty"`
}

// Goroutine is one column of a trace. Everything else refers to it by its index in Trace.Goroutines.
type Goroutine struct {
	Name    string `json:"name"`
	Started Place  `json:"started,omitzero"` // its go statement, if that is the student's
}

// File is a source file of the student's.
type File struct {
	Name string `json:"name"`
	// Lines holds the text by line number: all of a short file, and of a long one the lines around
	// those that the trace refers to.
	Lines map[int]string `json:"lines"`
}

// Place is a line of the file with the given index in Trace.Files. With Line 0 it is no place, which stands
// for any code that is not the student's.
type Place struct {
	File int `json:"file,omitempty"`
	Line int `json:"line,omitempty"`
}

// EventKind says what sort of thing a goroutine did.
type EventKind string

// The kinds of event.
const (
	Runs   EventKind = "runs"   // it runs a line that only reads or writes variables
	Syncs  EventKind = "syncs"  // it runs a line that synchronises
	Sleeps EventKind = "sleeps" // it runs a line, and has to wait there
	Wakes  EventKind = "wakes"  // it goes on from the line where it waited
	Prints EventKind = "prints" // Text is what it printed
	Says   EventKind = "says"   // Text is what it does, in the scenario's words
	Ends   EventKind = "ends"   // it has nothing more to do
	Fails  EventKind = "fails"  // the fault shows here
	Gap    EventKind = "gap"    // stands for events of any goroutines that are left out
)

// Event is one thing that one goroutine did.
type Event struct {
	Goroutine int       `json:"goroutine"`
	Kind      EventKind `json:"kind"`
	At        Place     `json:"at,omitzero"`
	Text      string    `json:"text,omitempty"`    // for a line of code, a remark: "wakes nobody", "gets 3"
	Changes   []Value   `json:"changes,omitempty"` // the variables that it wrote, with their new values
	Saw       []Value   `json:"saw,omitempty"`     // the variables that it read, if it changed none
	Woke      []int     `json:"woke,omitempty"`    // the sleepers that it woke
	Started   []int     `json:"started,omitempty"` // the goroutines that it started
	Races     bool      `json:"races,omitempty"`   // it is the first access of the race
	Omitted   int       `json:"omitted,omitempty"` // for a Gap, how many events it stands for
	// Caller is the line that called the helper that At is in.
	Caller Place `json:"caller,omitzero"`
	// Unlisted is how many more goroutines it woke or started than are listed.
	Unlisted int `json:"unlisted,omitempty"`
	// Key marks an event that the fault depends on, which is the last to be folded away.
	Key bool `json:"key,omitempty"`
}

// News returns the changes that are worth showing: those that are not Quiet.
func (e Event) News() []Value {
	return slices.DeleteFunc(slices.Clone(e.Changes), func(v Value) bool { return v.Quiet })
}

// steps returns how many events of the run e stands for, which is more than one only for a Gap.
func (e Event) steps() int { return max(1, e.Omitted) }

// steps counts the events of a run, with those that its gaps stand for.
func steps(events []Event) int {
	n := 0
	for _, e := range events {
		n += e.steps()
	}
	return n
}

// Value is what a variable holds after an event.
type Value struct {
	Name string `json:"name"` // as the student would write it, less the receiver: "forks[2]"
	Text string `json:"text"`
	// Sync marks a semaphore, lock, condition or channel, and Queue lists who sleeps on it.
	Sync  bool  `json:"sync,omitempty"`
	Queue []int `json:"queue,omitempty"`
	// Held marks a lock that the goroutine has taken, or a semaphore or channel that is used as one.
	Held bool `json:"held,omitempty"`
	// Quiet marks a value that is no news: the variable has just been made, or only its queue changed.
	Quiet bool `json:"quiet,omitempty"`
}

// String returns "name=value" as plain text.
func (v Value) String() string {
	return plain.Line(v.Name, MaxName) + "=" + plain.Line(v.Text, MaxValue)
}

// Wait is a goroutine that cannot go on.
type Wait struct {
	Goroutine int    `json:"goroutine"`
	At        Place  `json:"at,omitzero"`
	For       string `json:"for,omitempty"`      // the variable that it waits on: "mutex"
	Why       string `json:"why"`                // a phrase: "waiting to receive from done"
	HeldBy    []int  `json:"held_by,omitempty"`  // who took it and has not given it back
	Caller    Place  `json:"caller,omitzero"`    // the line that called the helper that At is in
	Unlisted  int    `json:"unlisted,omitempty"` // how many more wait there, in a crowd too large to list
}

// Access is one side of a data race.
type Access struct {
	Goroutine int    `json:"goroutine"`
	At        Place  `json:"at,omitzero"`
	Variable  string `json:"variable"`
	Write     bool   `json:"write,omitempty"`
}
