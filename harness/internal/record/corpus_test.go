package record_test

import (
	"flag"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/report"
	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/trace"
)

var (
	update = flag.Bool("update", false, "rewrite the golden traces")
	long   = os.Getenv("TURNSTILE_LONG") != ""
	kit    = os.DirFS("../../..")
)

// loadWrong loads a wrong solution of the corpus, named as "barrier/one_signal".
func loadWrong(t *testing.T, name string, hidden bool) *harness.Subject {
	t.Helper()
	source, err := fs.ReadFile(kit, path.Join("solutions", path.Dir(name), "testdata/wrong", path.Base(name)+".go"))
	require.NoError(t, err)
	return load(t, path.Dir(name), source, hidden)
}

func load(t *testing.T, name string, source []byte, hidden bool) *harness.Subject {
	t.Helper()
	ex, err := exercise.Read(kit, name)
	require.NoError(t, err)
	subject, err := harness.Load(kit, ex, harness.Files{ex.Stub(): source}, hidden)
	require.NoError(t, err)
	return subject
}

func failures(t *testing.T, subject *harness.Subject, all bool) []trace.Failure {
	t.Helper()
	results, err := subject.Run(t.Context(), harness.Options{FailFast: !all, Workers: 1})
	require.NoError(t, err)
	return harness.Failures(results)
}

// firstFailure returns the failure of the first visible check that has one.
func firstFailure(t *testing.T, name string) trace.Failure {
	t.Helper()
	found := failures(t, loadWrong(t, name, false), false)
	require.NotEmpty(t, found)
	return found[0]
}

func write(t *testing.T, name string, failures ...trace.Failure) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, trace.Write(&out, name, failures, trace.Options{Command: trace.GoRun}))
	return out.String()
}

// printed matches a student's own print, which does not count against the screen.
var printed = regexp.MustCompile(`(?s)prints ".*?"\n`)

func assertFitsScreen(t *testing.T, text string) {
	t.Helper()
	if !strings.Contains(text, "this repeats for ever") { // a cycle is shown whole, however long
		assert.LessOrEqual(t, strings.Count(printed.ReplaceAllString(text, ""), "\n"), 40, text)
	}
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "Every step:") { // a command must stay whole
			assert.LessOrEqual(t, utf8.RuneCountInString(line), 80+len("\n"), line)
		}
	}
}

// Each solution lists what its student must be told: of the visible checks if any fails, and
// otherwise of the hidden ones, as far as students see them by default.
func TestSolutions(t *testing.T) {
	forEachFile(t, "testdata/solutions/*/*.go", func(t *testing.T, file string, source []byte) {
		name := filepath.Base(filepath.Dir(file))
		// Most run only up to their first failure, which is quicker.
		found := failures(t, load(t, name, source, false), long || strings.Contains(file, "simpler"))
		if len(found) == 0 {
			found = concealed(t, load(t, name, source, true))
		}
		assertSays(t, source, write(t, name, found...))
	})
}

func concealed(t *testing.T, subject *harness.Subject) []trace.Failure {
	results, err := subject.Run(t.Context(), harness.Options{FailFast: true, NoTrace: true, Workers: 1})
	require.NoError(t, err)
	var e report.Exercise
	for _, r := range results {
		e.Checks = append(e.Checks, report.Check{
			Name: r.Check.Name(), Promise: r.Check.Promise, Broken: r.Promise, Hidden: r.Check.Hidden, Verdict: r.Verdict, Fault: r.Fault,
		})
	}
	seen := report.Submission{Exercises: []report.Exercise{e}}.ForStudents(report.RevealPromise).Exercises[0].Failures()
	require.NotEmpty(t, seen)
	return []trace.Failure{seen[0].Told()}
}

func TestTheUsualFailuresFitTheScreen(t *testing.T) {
	for _, name := range []string{
		"mutexindex/no_lock", "multiplex/if_around_wait", "signalling/cond_without_flag", "rendezvous/both_wait_first",
		"barrier/waits_holding_mutex", "reusablebarrier/closed_by_last", "boundedbuffer/mutex_before_slot",
		"readerswriters/room_after_mutex", "philosophers/left_then_right", "boundedtas/plain_spin_lock",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := write(t, path.Dir(name), failures(t, loadWrong(t, name, false), long)...)
			assertFitsScreen(t, text)
			assert.NotContains(t, text, "left out")
			assert.Regexp(t, `(?m)^Every step: .{1,68}$`, text)
		})
	}
}

// By default this replays the first visible failure of a sample of the wrong solutions. With
// TURNSTILE_LONG it replays every failure of them all, of the hidden checks too.
func TestEveryTraceReplaysToItsFault(t *testing.T) {
	files, err := fs.Glob(kit, "solutions/*/testdata/wrong/*.go")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	const sampleEvery = 48
	var told, hinted atomic.Int32
	t.Cleanup(func() { assert.GreaterOrEqual(t, 4*hinted.Load(), 3*told.Load(), "three in four get a hint") })
	for i, file := range files {
		if !long && i%sampleEvery != 0 {
			continue
		}
		name := strings.NewReplacer("solutions/", "", "testdata/wrong/", "", ".go", "").Replace(file)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			found := failures(t, loadWrong(t, name, long), long)
			if len(found) == 0 && !long {
				t.Skip("only a hidden check catches it")
			}
			require.NotEmpty(t, found)
			assertFitsScreen(t, write(t, path.Dir(name), found...))
			told.Add(1)
			if len(trace.Ranked(found)[0].Trace.Hints) > 0 {
				hinted.Add(1)
			}
			again := loadWrong(t, name, long)
			for _, failure := range found {
				require.NotEmpty(t, failure.Trace.Events, "%s: %s", failure.Check, failure.Trace.Missing)
				token, err := harness.ParseToken(failure.Trace.Token)
				require.NoError(t, err)
				replayed, err := again.Replay(t.Context(), token)
				require.NoError(t, err)
				assert.True(t, replayed.SameSource && replayed.SameSchedule, failure.Check)
				assert.Equal(t, []trace.Failure{failure}, harness.Failures([]harness.Result{replayed.Result}))
			}
		})
	}
}

// TestMostFirstFailuresHaveAHint logs the figures of docs/traces.md.
func TestMostFirstFailuresHaveAHint(t *testing.T) {
	if !long {
		t.Skip("set TURNSTILE_LONG=1 to record the first failure of each wrong solution")
	}
	files, err := fs.Glob(kit, "solutions/*/testdata/wrong/*.go")
	require.NoError(t, err)
	namesALine := regexp.MustCompile(`\blines? \d+`)
	var failed, hinted, withLine, short int
	for _, file := range files {
		name := strings.NewReplacer("solutions/", "", "testdata/wrong/", "", ".go", "").Replace(file)
		found := failures(t, loadWrong(t, name, false), false)
		if len(found) == 0 {
			continue // only a hidden check catches it
		}
		failed++
		hints := strings.Join(found[0].Trace.Hints, " ")
		if hints != "" {
			hinted++
		}
		if namesALine.MatchString(hints) {
			withLine++
		}
		if strings.Count(write(t, path.Dir(name), found[0]), "\n") <= 40 {
			short++
		}
	}
	t.Logf("of %d failures, %d have a hint, %d a hint that names a line, and %d fit 40 lines", failed, hinted, withLine, short)
	assert.GreaterOrEqual(t, 10*hinted, 9*failed)
}

func TestHintsNameTheMistake(t *testing.T) {
	for name, want := range map[string]string{
		"barrier/waits_holding_mutex":        `fell asleep at line \d+ while holding mutex`,
		"semaphore/parks_holding_guard":      `fell asleep at line \d+ while holding guard`,
		"mutexindex/break_holding_lock":      `took mu at line \d+, and still had it when it returned`,
		"mutexindex/lock_around_loop":        `holds mu all through its slow call`,
		"signalling/cond_without_flag":       `signalled changed at line \d+ before \w+ was waiting`,
		"signalling/dropped_send":            `the signal was lost`,
		"multiplex/if_around_wait":           `tested inside at line \d+, and did not test it again after waking`,
		"boundedbuffer/if_around_wait":       `tested items at line \d+, and did not test it again after waking`,
		"signalling/sleep":                   `only for time to pass`,
		"signalling/timeout":                 `only for time to pass`,
		"barrier/signal_for_broadcast":       `Signal wakes only the one`,
		"barrier/default_opens":              `comes second, but nothing hands it what G\d did`,
		"barrier/one_signal":                 `gate got 1 signal, but \d waits`,
		"rendezvous/both_wait_first":         `both start at 0`,
		"multiplex/test_then_increment":      `read inside at line \d+ and acted on it`,
		"signalling/unguarded_shortcut":      `\w+ held mu, but \w+ did not`,
		"readerswriters/unguarded_exit":      `No lock keeps the two apart`,
		"boundedbuffer/atomic_indices":       `No lock keeps the two apart`,
		"readerswriters/writers_together":    `did not wait at line \d+, because .l.readers > 0. was false \(readers=0\)`,
		"boundedbuffer/stack":                `took its result from items at line \d+`,
		"philosophers/no_wrap_around":        `had nothing to wait for in PickUp but forks`,
		"peterson/turn_before_flag":          `After G\d writes turn at line \d+, and before it gets to .l.wants.id..Store.true.. at line \d+, G\d gets in`,
		"boundedbuffer/wakes_only_when_full": `skipped line \d+, which would wake it, because`,
		"boundedbuffer/freed_before_read":    `signals free at line \d+, and only afterwards reads slots`,
		"fairreaderswriters/lightswitch":     `need not wait, because .l.readers == 1. was false`,
		"multiplex/one_too_many":             `with no signal, since it was made with 2 permits`,
		"turns/if_around_wait":               `did not test .* again`,
		"turns/passes_before_acting":         `was woken from line \d+ by \w+, at line \d+. That was before its call`,
		"readerswriters/room_after_mutex":    `(?i)after \w+ signals mutex at line \d+, and before`,
		"rendezvous/one_semaphore":           `a permit that it had itself signalled`,
		"peterson/polite_back_off":           `Nothing settles which of them goes first`,
		"reusablebarrier/closed_by_last":     `came round again`,
		"philosophers/footman_for_five":      `in the same order`,
		"spinlock/never_cleared":             `keeps looking at held.*call of Unlock ended at line \d+ without changing held`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			assert.Regexp(t, want, strings.Join(firstFailure(t, name).Trace.Hints, "\n"))
		})
	}
}

func TestARaceOnTheTestsDataIsToldWithoutItsSource(t *testing.T) {
	ex, err := exercise.Read(kit, "mutexindex")
	require.NoError(t, err)
	subject, err := harness.Load(kit, ex, harness.Files{ex.Stub(): []byte(`package mutexindex

import "runtime"

func Process(n, workers int, work func(i int)) {
	before := runtime.NumGoroutine()
	go func() {
		for i := range n {
			work(i)
		}
	}()
	for runtime.NumGoroutine() > before {
	}
}
`)}, false)
	require.NoError(t, err)
	failure := failures(t, subject, false)[0]
	assert.Regexp(t, `(?s)writes the test's data.*reads the test's data.*Hint: The test relies on your code`, write(t, ex.Name, failure))
	require.Len(t, failure.Trace.Files, 1)
	assert.Equal(t, ex.Stub(), failure.Trace.Files[0].Name)
}
