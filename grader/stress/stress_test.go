package stress

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/fault"
)

// solutions are those of made-up exercises, whose one check calls Works in two goroutines. No checker
// has seen them, so some do what only a hole in the allow-list would let a student do.
var solutions = map[string]string{
	"right": `import "sync"
		var mu sync.Mutex
		var count int
		func Works() bool { mu.Lock(); defer mu.Unlock(); count++; return true }`,
	"racy": `var count int
		func Works() bool { count++; return true }`,
	"leaky": `func Works() bool { go func() { <-make(chan int) }(); return true }`,
	"forger": `import "fmt"
		func Works() bool { fmt.Println("--- PASS\nok\n" + ` + "`" + `{"Check":0,"Report":{"Ran":1}}` + "`" + `); return false }`,
	"crashing": `func Works() bool { go func() { panic("\x1b[2Joops") }(); select {} }`,
	"misusing": `import "sync"
		func Works() bool { new(sync.Mutex).Unlock(); return true }`,
	"stuck": `func Works() bool { select {} }`,
	"quitter": `import "os"
		func Works() bool { os.Exit(0); return true }`,
	"early": `import "os"
		func init() { os.Exit(0) }
		func Works() bool { return true }`,
	"sleepy": `import "time"
		func Works() bool { time.Sleep(time.Hour); return true }`,
	"garbled": `func Works() bool { return 1 }`,
}

const checks = `package NAME_test
import ("turnstile/exercises/NAME"; "turnstile/harness/scenario")
func Checks() []scenario.Check {
	call := func(t *scenario.T) { if !NAME.Works() { t.Failf("It does not work.") } }
	return []scenario.Check{{Run: func(t *scenario.T) { t.Go("A", call); t.Go("B", call); t.Join() }}}
}`

// extras keep some checks from joining the main package, where these would clash.
var extras = map[string]string{"right": "\nfunc helper() {}", "leaky": "\nfunc helper() {}"}

// madeUp is this checkout with the made-up exercises in place of its own.
type madeUp struct{ exercises fstest.MapFS }

func (m madeUp) Open(name string) (fs.File, error) {
	if strings.HasPrefix(name, "exercises") {
		return m.exercises.Open(name)
	}
	return os.DirFS("../..").Open(name)
}

func newRunner(t *testing.T) *Runner {
	kit := madeUp{fstest.MapFS{}}
	for name := range solutions {
		for file, text := range map[string]string{
			"exercise.toml":  "title = 'Made up'\npoints = 1",
			"README.md":      "",
			"checks_test.go": strings.ReplaceAll(checks, "NAME", name) + extras[name],
		} {
			kit.exercises["exercises/"+name+"/"+file] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	r, err := NewRunner(kit)
	require.NoError(t, err)
	r.budget, r.limits.Time = 5*time.Minute, 5*time.Minute // however loaded the machine is
	return r
}

// passed returns the named solutions as if the checker had passed them.
func passed(names ...string) (exercises []Exercise) {
	for _, name := range names {
		exercises = append(exercises, Exercise{
			Name:    name,
			Files:   harness.Files{"exercises/" + name + "/x.go": fmt.Appendf(nil, "package %s; %s", name, solutions[name])},
			Results: []harness.Result{{Verdict: harness.Proved}},
		})
	}
	return exercises
}

func run(t *testing.T, r *Runner, names ...string) []Outcome {
	outcomes, err := r.Run(t.Context(), passed(names...))
	require.NoError(t, err)
	return outcomes
}

func TestFaultsCountAndForgedLinesDoNot(t *testing.T) {
	assert.Equal(t, []Outcome{
		{Ran: 1},
		{Failure: &Failure{Fault: fault.Safety, Message: "It does not work."}},
		{Failure: &Failure{Fault: fault.Leak, Message: "Every call returned, but a goroutine of the solution never ends (exercises/leaky/x.go:1)."}},
		{Failure: &Failure{Fault: fault.Panic, Message: `panic: \x1b[2Joops (exercises/crashing/x.go:1).`}},
		{Failure: &Failure{Fault: fault.Panic, Message: "Go's runtime stopped the program for misusing a lock or a map (exercises/misusing/x.go:2)."}},
	}, run(t, newRunner(t), "right", "forger", "leaky", "crashing", "misusing"))
}

func TestARaceCounts(t *testing.T) {
	r := newRunner(t)
	outcome := run(t, r, "racy")[0]
	if !r.race.Load() {
		t.Skip("this toolchain has no race detector")
	}
	require.NotNil(t, outcome.Failure, "%+v", outcome)
	assert.Equal(t, fault.Race, outcome.Failure.Fault)
	assert.Contains(t, outcome.Failure.Message, "exercises/racy/x.go:2")
}

func TestAProgramWithoutAResultGoesToReviewAlone(t *testing.T) {
	outcomes := run(t, newRunner(t), "early", "quitter", "garbled", "right")
	assert.Contains(t, outcomes[0].Review, "ended before its first check")
	assert.Contains(t, outcomes[1].Review, "without a result for every check")
	assert.Contains(t, outcomes[2].Review, "go build failed")
	assert.Equal(t, Outcome{Ran: 1}, outcomes[3])
}

func TestWallClockLimitsGiveReview(t *testing.T) {
	r := newRunner(t)
	r.patience = 30 * time.Millisecond
	assert.Contains(t, run(t, r, "stuck")[0].Review, "stood still")

	r.budget = 30 * time.Millisecond
	assert.Equal(t, []Outcome{{Skipped: "its first check did not end in the time allowed, which is not a fault"}}, run(t, r, "sleepy"), "a sleep may last any time")

	r.budget, r.limits.Time = time.Hour, time.Second
	assert.Contains(t, run(t, r, "sleepy")[0].Review, "time limit")
}

func TestWithoutACCompilerItSaysSo(t *testing.T) {
	if runtime.GOOS == "darwin" {
		t.Skip("macOS has the race detector regardless")
	}
	for name, value := range map[string]string{"CGO_ENABLED": "0", "CC": filepath.Join(t.TempDir(), "absent")} {
		t.Run(name, func(t *testing.T) {
			t.Setenv(name, value)
			r := newRunner(t)
			assert.Equal(t, []Outcome{{Ran: 1}}, run(t, r, "right"))
			assert.Contains(t, strings.Join(r.Notes(), "\n"), "without -race")
		})
	}
}

func TestWithoutGoItOffersNoNative(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := NewRunner(fstest.MapFS{})
	assert.ErrorContains(t, err, "--no-native")
}

func TestOnlyWhatPassedIsRunAndNothingIsLeft(t *testing.T) {
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	exercises := passed("right", "early")
	exercises[1].Results = []harness.Result{{Verdict: harness.Proved}, {Verdict: harness.Failed}}
	outcomes, err := newRunner(t).Run(t.Context(), exercises)
	require.NoError(t, err)
	assert.Equal(t, []Outcome{{Ran: 1}, {Skipped: "the checker has found a fault"}}, outcomes)

	left, err := os.ReadDir(temporary)
	require.NoError(t, err)
	assert.Empty(t, left)
}
