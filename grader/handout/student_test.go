package handout_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func reference(t *testing.T, name string) string {
	return read(t, checkout, "solutions/"+name+"/"+name+".go")
}

func wrongBarrier(t *testing.T, name string) string {
	return read(t, checkout, "solutions/barrier/testdata/wrong/"+name+".go")
}

const barrier = "exercises/barrier/barrier.go"

const chattyBarrier = `package barrier
import ("fmt"; "log"; "sync/atomic")
type Barrier struct { missing atomic.Int64; open chan struct{} }
func New(n int) *Barrier { b := &Barrier{open: make(chan struct{})}; b.missing.Store(int64(n)); return b }
func (b *Barrier) Wait() { fmt.Println("chatter"); if b.missing.Add(-1) == 0 { log.Print("chatter"); close(b.open) }; <-b.open }`

func TestAStudentWorksInTheHandout(t *testing.T) {
	student := newShell(t, newHandout(t, "exercises = ['barrier', 'signalling']\nexercise.signalling.rules.only = ['prim.Semaphore']"))
	test := []string{"go", "test", "./exercises/barrier"}

	student.save(barrier, wrongBarrier(t, "one_signal"))
	assert.Regexp(t, `(?s)FAIL barrier: .*\[deadlock\].*:\d+ .*go run turnstile/cmd/grade replay `, student.fails(test...))

	student.save(barrier, strings.Replace(reference(t, "barrier"), "import ", "import _ \"turnstile/exercises/helper\"\nimport ", 1))
	student.save("exercises/helper/helper.go", "package helper\n")
	assert.Regexp(t, `(?s)proved .*\(3 goroutines\).* states.*native .*without -race`, student.passes(append(test, "-v")...))
	assert.Contains(t, student.passes(append(test, "-v")...), "(cached)")

	// This edit leaves the test program as it was, but is refused by the checker.
	student.save("exercises/helper/helper.go", "//go:build go1.1\npackage helper\n")
	assert.Contains(t, student.fails(append(test, "-v")...), "exercises/helper/helper.go:1: build constraints")

	student.save(barrier, chattyBarrier)
	assert.NotContains(t, student.passes(append(test, "-v")...), "chatter")

	student.save("exercises/signalling/signalling.go", `package signalling
		type Event struct{ done chan struct{} }
		func New() *Event { return &Event{make(chan struct{})} }
		func (e *Event) Signal() { close(e.done) }
		func (e *Event) Wait() { <-e.done }`)
	assert.Regexp(t, `exercises/signalling/signalling.go:\d+: .*not allowed`, student.fails("go", "test", "./exercises/signalling"))

	// The workflow's steps, with a file in the way that could not be embedded.
	student.save("exercises/barrier/Ann's notes.txt", "")
	grade, runner := filepath.Join(t.TempDir(), "grade.exe"), t.TempDir()
	student.passes("go", "build", "-o", grade, "./cmd/grade")
	log := student.with("GITHUB_OUTPUT="+filepath.Join(runner, "output"), "GITHUB_STEP_SUMMARY="+filepath.Join(runner, "summary"), "TURNSTILE_CACHE="+runner).
		passes(grade, "ci", "github", ".")
	assert.Regexp(t, `barrier +passed +10/10 .*natively`, log)
	assert.Contains(t, log, "::error title=signalling,file=exercises/signalling/signalling.go,line=")
	assert.Contains(t, read(t, os.DirFS(runner), "summary"), "## 10 of 20 points")

	help := student.passes(grade, "help")
	for _, command := range []string{"check", "hint", "list", "replay", "watch"} {
		assert.Contains(t, help, "\n  "+command+" ")
	}
	assert.NotContains(t, help, "\n  handout ")
}
