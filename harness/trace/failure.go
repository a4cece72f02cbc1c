package trace

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/plain"
)

// Failure is a failed check, as a student is told of it.
type Failure struct {
	Check   string // the promise and the size: "nobody leaves early (3 goroutines)"
	Hidden  bool
	Fault   fault.Kind
	Logic   fault.Kind // after a race, the fault that remains if the racing accesses are atomic
	Message string     // one sentence
	Trace   *Trace     // nil if there is none, or if the instructor withholds it
}

// meanings say what each kind of fault is, for a failure whose own sentence is withheld.
var meanings = map[fault.Kind]string{
	fault.Safety:       "Some schedule breaks this promise.",
	fault.Deadlock:     "In some schedule, calls sleep for ever.",
	fault.Livelock:     "In some schedule, goroutines keep running but no call returns.",
	fault.Panic:        "In some schedule, the code panics.",
	fault.Race:         "Two goroutines can use one variable at the same moment, and one of them writes it.",
	fault.Leak:         "In some schedule, a goroutine is left behind that can never end.",
	fault.Starvation:   "In some schedule, one goroutine keeps waiting while others are served.",
	fault.BusyWait:     "In some schedule, a goroutine polls where it should sleep.",
	fault.NeedlessWait: "In some schedule, a goroutine is kept waiting although it should go on.",
}

// Sentence says what went wrong.
func (f Failure) Sentence() string {
	return plain.Line(cmp.Or(f.Message, meanings[f.Fault]), MaxSentence)
}

// Ranked returns the failures with the most instructive first. That is one with a trace, of a
// visible check and with a grave fault, in that order of importance. Ties keep the order of the
// checks, which puts small sizes first.
func Ranked(failures []Failure) []Failure {
	return slices.SortedStableFunc(slices.Values(failures), func(a, b Failure) int {
		return cmp.Or(
			trueFirst(a.Trace != nil, b.Trace != nil),
			trueFirst(!a.Hidden, !b.Hidden),
			trueFirst(a.Fault.Grave() || a.Logic.Grave(), b.Fault.Grave() || b.Logic.Grave()),
		)
	})
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// Replay returns the command line that replays the trace, or "" if it has no token.
func (t *Trace) Replay(options Options) string {
	if t.Token == "" {
		return ""
	}
	command := cmp.Or(options.Command, "grade") + " replay " + shellWord(t.Token)
	switch path := options.Path; {
	case path == "" || path == ".":
		return command
	case strings.HasPrefix(path, "-"):
		return command + " " + shellWord("./"+path)
	default:
		return command + " " + shellWord(path)
	}
}

var (
	bareWord = regexp.MustCompile(`^[\w./:-]+$`)
	// quotable matches what sh, PowerShell and cmd all leave alone between double quotes.
	quotable = regexp.MustCompile(`^(\\?[\pL\pM\pN _./:,'()&+=@#~-])+$`)
)

// shellWord quotes a word for any shell. A folder's name is the student's to choose, so one that no
// quoting makes safe everywhere is left for the reader to fill in.
func shellWord(word string) string {
	switch {
	case len(word) > maxWord:
	case bareWord.MatchString(word):
		return word
	case quotable.MatchString(word):
		return `"` + word + `"`
	}
	return "PATH"
}
