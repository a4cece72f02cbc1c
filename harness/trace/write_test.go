package trace_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// counting is a trace in which goroutines take turns to add to a count under a mutex.
func counting(name string, goroutines, turns int) *trace.Trace {
	t := &trace.Trace{Token: "token", Files: []trace.File{{Name: "exercises/count/count.go", Lines: map[int]string{
		1: "\tc.mutex.Wait() // one at a time", 2: "\tc.count++", 3: "\tc.mutex.Signal()",
	}}}}
	for g := range goroutines {
		t.Goroutines = append(t.Goroutines, trace.Goroutine{Name: fmt.Sprint(name, g+1)})
	}
	t.Events = []trace.Event{{Kind: trace.Says, Text: "starts", Changes: []trace.Value{{Name: "mutex", Text: "1", Sync: true, Quiet: true}}}}
	for turn := range turns {
		for line, v := range []trace.Value{{Name: "mutex", Text: "0", Sync: true, Held: true}, {Name: "count", Text: fmt.Sprint(turn + 1)}, {Name: "mutex", Text: "1", Sync: true}} {
			kind := map[bool]trace.EventKind{true: trace.Syncs, false: trace.Runs}[v.Sync]
			t.Events = append(t.Events, trace.Event{Goroutine: turn % goroutines, Kind: kind, At: trace.Place{Line: line + 1}, Changes: []trace.Value{v}})
		}
	}
	return t
}

func write(t *testing.T, options trace.Options, failures ...trace.Failure) string {
	var out strings.Builder
	require.NoError(t, trace.Write(&out, "count", failures, options))
	return out.String()
}

func failure(t *trace.Trace) trace.Failure {
	return trace.Failure{Check: "it counts", Fault: fault.Safety, Message: "It miscounted.", Trace: t}
}

func assertFitsScreen(t *testing.T, text string) {
	t.Helper()
	assert.LessOrEqual(t, strings.Count(text, "\n"), 40, text)
	for line := range strings.Lines(text) {
		assert.LessOrEqual(t, utf8.RuneCountInString(line), 80+len("\n"), line)
	}
}

func TestAnySizeFitsTheScreen(t *testing.T) {
	for _, name := range []string{"G", "philosopher "} {
		for _, goroutines := range []int{1, 2, 5, 8, 9, 300} {
			for _, turns := range []int{0, 8, 20, 300} {
				tr := counting(name, goroutines, turns)
				tr.Repeats = turns / 20 * 3
				assertFitsScreen(t, write(t, trace.Options{}, failure(tr)))
			}
		}
	}
}

func TestFoldsOnlyWhenItMust(t *testing.T) {
	assert.Contains(t, write(t, trace.Options{}, failure(counting("G", 2, 4))), "c.mutex.Wait()")

	folded := write(t, trace.Options{}, failure(counting("G", 2, 20)))
	assert.NotContains(t, folded, "c.mutex")
	assert.Equal(t, 20, strings.Count(folded, "c.count++"))

	long := failure(counting("G", 2, 100))
	assert.Regexp(t, `(?s)steps left out \.\.\. count=\d+\n.*count=100\n`, write(t, trace.Options{}, long))
	assert.Equal(t, 100, strings.Count(write(t, trace.Options{Full: true}, long), "c.mutex.Wait()"))
}

func TestShowsTheBodyOfAFunctionOnOneLine(t *testing.T) {
	for line, want := range map[string]string{
		"func (e *E) Signal() { e.c <- struct{}{} }":      "e.c <- struct{}{}",
		"func (e *E) C() chan struct{} { return e.c }":    "return e.c",
		"func (e *E) Wait(){ if e.shut { <-e.c }; e.n++}": "if e.shut { <-e.c }; e.n++",
		"func f(s struct{ n int }) { s.n++ }":             "func f(s struct{ n int }) { s.n++ }",
	} {
		at := trace.Place{Line: 1}
		failure := trace.Failure{Fault: fault.Race, Trace: &trace.Trace{
			Goroutines: []trace.Goroutine{{Name: "G"}}, Race: []trace.Access{{At: at, Variable: "n"}},
			Files: []trace.File{{Name: "e.go", Lines: map[int]string{1: line}}},
		}}
		assert.Equal(t, "G reads n at e.go:1: "+want, failure.Telling()[0])
	}
}

func TestLeadsWithOneFailure(t *testing.T) {
	hidden := trace.Failure{Check: "nobody starves", Hidden: true, Fault: fault.Starvation}
	leak := trace.Failure{Check: "it ends", Fault: fault.Leak, Trace: counting("G", 1, 1)}
	assert.Equal(t, `FAIL count: it counts [safety]
  It miscounted.

  At first: mutex=1
    G1          G2                          afterwards
 1  starts
 2  count.go:1 c.mutex.Wait()               mutex=0
 3  :2 c.count++                            count=1
 4  :3 c.mutex.Signal()                     mutex=1
 5  |           :1 c.mutex.Wait()           mutex=0
 6  |           :2 c.count++                count=2
 7  |           :3 c.mutex.Signal()         mutex=1

Also fails: it ends [leak]
            nobody starves [starvation, hidden check]
Every step: grade replay token
`, write(t, trace.Options{}, hidden, leak, failure(counting("G", 2, 2))))

	hidden.Takes = "more rounds"
	assert.Regexp(t, `(?s)^FAIL count: nobody starves \[starvation, hidden check]
  One goroutine can keep waiting while others are served.
  This check has more rounds than any visible one.*exercises/count/checks_test.go`, write(t, trace.Options{}, hidden))
}

func TestGroupsTheSizesOfAPromise(t *testing.T) {
	var failures []trace.Failure
	for _, check := range []string{"it counts (1)", "it counts (2)", "it ends (1)", "it counts (3)", "it ends (2)"} {
		failures = append(failures, trace.Failure{Check: check, Fault: fault.Safety})
	}
	assert.Contains(t, write(t, trace.Options{}, failures...), "Also fails: the same promise in 2 more checks [safety]\n            it ends [safety]\n")
}

func TestHostileTextStaysText(t *testing.T) {
	evil := "\x1b[2J\r\n\u202e" + strings.Repeat("x", 1<<20)
	at := trace.Place{Line: 1}
	f := trace.Failure{Check: evil, Fault: fault.Deadlock, Message: evil, Trace: &trace.Trace{
		Token:      evil,
		Goroutines: []trace.Goroutine{{Name: evil}, {Name: evil}},
		Files:      []trace.File{{Name: evil, Lines: map[int]string{1: evil}}},
		Events: []trace.Event{
			{Kind: trace.Prints, Text: evil},
			{Goroutine: 1, Kind: trace.Fails, At: at, Text: evil, Changes: []trace.Value{{Name: evil, Text: evil}}, Woke: []int{0}},
			{Goroutine: 99, Kind: trace.Runs, At: trace.Place{File: -3, Line: 1}},
		},
		Repeats: 99,
		Waits:   []trace.Wait{{At: at, For: evil, Why: evil, HeldBy: []int{1}}, {Goroutine: 1, For: evil, HeldBy: []int{0}}},
		Hints:   []string{evil},
	}}
	out := write(t, trace.Options{Path: evil}, f, f)
	assert.False(t, strings.ContainsAny(out, "\x1b\r\u202e"))
	assert.Less(t, len(out), 5000)
	assert.Contains(t, out, `\x1b[2J`)
}

func TestReplayCommandIsSafeToPaste(t *testing.T) {
	for path, want := range map[string]string{
		"":               "",
		"class/a":        " class/a",
		"-x":             " ./-x",
		"Zoë's work (2)": ` "Zoë's work (2)"`,
		`class\a`:        ` "class\a"`,
		"$(id)":          " PATH",
		"a`id`":          " PATH",
		`a";id;"`:        " PATH",
		`a\`:             " PATH",
		"%HOME%":         " PATH",
	} {
		assert.Equal(t, "grade replay t"+want, (&trace.Trace{Token: "t"}).Replay(trace.Options{Path: path}))
	}
}

func TestSurvivesJSON(t *testing.T) {
	before := counting("G", 3, 5)
	encoded, err := json.Marshal(before)
	require.NoError(t, err)
	var after *trace.Trace
	require.NoError(t, json.Unmarshal(encoded, &after))
	assert.Equal(t, before, after)
}

func TestTheHeadlineNamesThePromiseThatBroke(t *testing.T) {
	leak := trace.Failure{Check: "a writer is alone (2 writers)", Promise: "no goroutine is left behind", Fault: fault.Leak}
	assert.Contains(t, write(t, trace.Options{}, leak), "FAIL count: no goroutine is left behind (2 writers) [leak]\n")
}

func TestLeadsWithTheSimplestFailure(t *testing.T) {
	crowded, long, simple := failure(counting("crowd", 5, 5)), failure(counting("long", 2, 8)), failure(counting("simple", 2, 6))
	assert.Equal(t, []trace.Failure{simple, long, crowded}, trace.Ranked([]trace.Failure{crowded, long, simple}))
}

func TestKeepsTheStepsThatTheFaultDependsOn(t *testing.T) {
	long := counting("G", 2, 100)
	long.Events[3*40-1].Key = true
	text := write(t, trace.Options{}, failure(long))
	assertFitsScreen(t, text)
	assert.Regexp(t, `(?s)left out.*c.count\+\+ +count=40\n.*left out.*count=100\n`, text)
}

func TestNeverCutsACycle(t *testing.T) {
	long := counting("G", 2, 100)
	long.Repeats = 3 * 50
	_, cycle, _ := strings.Cut(write(t, trace.Options{}, failure(long)), "this repeats for ever")
	assert.NotContains(t, cycle, "left out")
	assert.Equal(t, 50, strings.Count(cycle, "count="))
}

func TestFitsAScreenThatDoesNotScroll(t *testing.T) {
	for _, repeats := range []int{0, 6, 150} {
		long := counting("G", 2, 100)
		long.Repeats = repeats
		text := write(t, trace.Options{Height: 20}, failure(long))
		assert.LessOrEqual(t, strings.Count(text, "\n"), 20, text)
		assert.Equal(t, repeats < 150, strings.Contains(text, "count=100"), text)
	}
}

func TestWideCharactersKeepTheColumns(t *testing.T) {
	wide := counting("哲学家", 2, 2)
	wide.Files[0].Lines[2] = "计数器++"
	wide.Files[0].Lines[3] = strings.Repeat("长", 90)
	wide.Hints = []string{strings.Repeat("长", 90)}
	columns := map[int]bool{}
	for line := range strings.Lines(write(t, trace.Options{}, failure(wide))) {
		assert.LessOrEqual(t, plain.Width(line), 80+len("\n"), line)
		if before, _, found := strings.Cut(line, "  mutex=0"); found {
			columns[plain.Width(before)] = true
		} else if before, _, found := strings.Cut(line, "  count="); found {
			columns[plain.Width(before)] = true
		}
	}
	assert.Len(t, columns, 1)
}

func TestTakesNamesTheKindOfSize(t *testing.T) {
	visible := []string{"order (capacity 2, 1 producer, 20 items)", "order (n = 3, 16 goroutines)"}
	for hidden, want := range map[string]string{
		"order (1 producer, 20000 items)":     "far more items",
		"order (capacity 3, 2 producers)":     "a larger capacity and more producers",
		"order (n = 64, 16 goroutines)":       "a far larger n",
		"order (n = 1, 2 goroutines, 9 laps)": "",
	} {
		assert.Equal(t, want, trace.Takes(hidden, visible), hidden)
	}
}

func TestAGapGivesTheValuesThatItLeaves(t *testing.T) {
	long := counting("G", 2, 100)
	long.Events[2].Changes = append(long.Events[2].Changes, trace.Value{Name: "size", Text: "1"})
	long.Events[30] = trace.Event{Kind: trace.Gap, Omitted: 1000, Changes: []trace.Value{{Name: "size", Text: "8", Quiet: true}}}
	assert.Regexp(t, `left out \.\.\. count=\d+ size=8\n`, write(t, trace.Options{}, failure(long)))
	assert.Contains(t, write(t, trace.Options{Full: true}, failure(long)), "... 1000 steps left out ... size=8\n")
}

func TestCountsTheGoroutinesThatAreNotListed(t *testing.T) {
	for unlisted, want := range map[int]string{0: "G1 is waiting.", 1: "G1 and 1 other are waiting.", 99: "G1 and 99 others are waiting."} {
		crowd := counting("G", 1, 0)
		crowd.Waits = []trace.Wait{{Why: "waiting", Unlisted: unlisted}}
		assert.Equal(t, []string{want}, failure(crowd).Telling())
	}

	busy := counting("G", 7, 1)
	busy.Events[3].Woke, busy.Events[3].Started, busy.Events[3].Unlisted = []int{1}, []int{2, 3, 4, 5, 6}, 10
	assert.Regexp(t, `wakes G2\s+starts G3, G4, G5, G6 and 11 others`, write(t, trace.Options{}, failure(busy)))
}
