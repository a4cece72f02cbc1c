package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"turnstile/grader/report"
	"turnstile/grader/tree/treetest"
)

// asProgram makes the test binary the grade program, for the tests and for its own workers.
const asProgram = "TURNSTILE_TEST_AS_PROGRAM"

func long() bool { return os.Getenv("TURNSTILE_LONG") != "" }

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	m.Run()
}

// ending is how a run of the program ended.
type ending struct {
	stdout, stderr string
	status         int
}

// command prepares a run of the program, with an empty cache unless the arguments name one.
func command(t testing.TB, args ...string) *exec.Cmd {
	self, err := os.Executable()
	require.NoError(t, err)
	cmd := exec.Command(self, args...)
	cmd.Env = append(os.Environ(), asProgram+"=1", "TURNSTILE_CACHE="+t.TempDir())
	return cmd
}

func finish(t testing.TB, cmd *exec.Cmd) ending {
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	err := cmd.Run()
	require.NotNil(t, cmd.ProcessState, "%v", err)
	return ending{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// grade runs the program to its end.
func grade(t testing.TB, args ...string) ending { return finish(t, command(t, args...)) }

// ok returns the standard output of a run that must have succeeded.
func (e ending) ok(t testing.TB) string {
	t.Helper()
	require.Zero(t, e.status, "%s%s", e.stdout, e.stderr)
	return e.stdout
}

// submissions returns what a run under --json reported.
func (e ending) submissions(t testing.TB) []report.Submission {
	t.Helper()
	var parsed struct {
		Version     int
		Submissions []report.Submission
	}
	require.NoError(t, json.Unmarshal([]byte(e.ok(t)), &parsed))
	require.Equal(t, 1, parsed.Version)
	return parsed.Submissions
}

const (
	eventFile   = "exercises/signalling/signalling.go"
	barrierFile = "exercises/barrier/barrier.go"

	rightBarrier = `package barrier

import "turnstile/harness/prim"

type Barrier struct {
	n, count    int
	mutex, gate *prim.Semaphore
}

func New(n int) *Barrier {
	return &Barrier{n: n, mutex: prim.NewSemaphore(1), gate: prim.NewSemaphore(0)}
}

func (b *Barrier) Wait() {
	b.mutex.Wait()
	b.count++
	if b.count == b.n { b.gate.SignalN(b.n) }
	b.mutex.Signal()
	b.gate.Wait()
}
`
	rightEvent = `package signalling

type Event struct{ done chan struct{} }

func New() *Event        { return &Event{make(chan struct{})} }
func (e *Event) Signal() { close(e.done) }
func (e *Event) Wait()   { <-e.done }
`
)

// solved returns solutions to signalling and barrier. The edits are pairs of old and new text.
func solved(edits ...string) treetest.Files {
	return treetest.Files{
		eventFile:   rightEvent,
		barrierFile: strings.NewReplacer(edits...).Replace(rightBarrier),
	}
}

// Edits that spoil the barrier.
var (
	racy  = []string{"\tb.mutex.Signal()\n", "\tb.mutex.Signal()\n\tif b.count > b.n { return }\n"}
	stuck = []string{"SignalN(b.n)", "Signal()"}
)

const onlyTwo = "--only=signalling,barrier"
