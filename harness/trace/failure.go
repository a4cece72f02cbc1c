package trace

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/plain"
)

// Failure is a failed check, as a student is told of it.
type Failure struct {
	Check string // the promise and the size: "nobody leaves early (3 goroutines)"
	// Promise is the clause that broke. A deadlock or a race breaks another than its check is named after.
	Promise string
	Hidden  bool
	Takes   string // for a hidden check, what [Takes] says of its size
	Fault   fault.Kind
	Logic   fault.Kind // after a race, the fault that remains if the racing accesses are atomic
	Message string     // one sentence
	Trace   *Trace     // nil if there is none, or if the instructor withholds it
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

// Ranked returns the failures in the order of [Compare]. Ties keep the order of the checks, which puts
// small sizes first.
func Ranked(failures []Failure) []Failure {
	return slices.SortedStableFunc(slices.Values(failures), Compare)
}

// Compare puts the more instructive of two failures first. That is one with a trace, of a visible
// check and with a grave fault, in that order of importance, and then the simpler one.
func Compare(a, b Failure) int {
	return cmp.Or(
		trueFirst(a.Trace != nil, b.Trace != nil),
		trueFirst(!a.Hidden, !b.Hidden),
		trueFirst(a.Fault.Grave() || a.Logic.Grave(), b.Fault.Grave() || b.Logic.Grave()),
		cmp.Compare(a.complexity(), b.complexity()),
	)
}

// complexity is how much there is to follow: the steps, a screenful for each goroutine that runs the
// student's code, and a little for the size of the check and for the words that it takes to give.
func (f Failure) complexity() int {
	t := f.Trace
	if t == nil || len(t.Events) == 0 {
		return math.MaxInt
	}
	active := map[int]bool{}
	for _, e := range t.Events {
		if e.At.Line != 0 {
			active[e.Goroutine] = true
		}
	}
	size := 2 * len(strings.Fields(f.size()))
	for _, n := range quantities(f.Check) {
		size += min(n, screenLines)
	}
	return steps(t.Events) + screenLines*max(len(active), 1) + size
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
