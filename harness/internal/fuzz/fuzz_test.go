package fuzz

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"turnstile/harness"
	"turnstile/harness/exercise"
)

// seeds returns the files of an archive in testdata.
func seeds(f *testing.F, archive string) (sources []string) {
	parsed, err := txtar.ParseFile("testdata/" + archive)
	require.NoError(f, err)
	for _, file := range parsed.Files {
		sources = append(sources, string(file.Data))
	}
	return sources
}

// someEdits returns no edit, and then a few that are the same on every run.
func someEdits(seed int) [][]byte {
	random := rand.NewChaCha8([32]byte{byte(seed)})
	edits := [][]byte{nil}
	for range 3 {
		edit := make([]byte, 3)
		_, _ = random.Read(edit)
		edits = append(edits, edit)
	}
	return edits
}

// requireStudentsFault fails the test if err blames anybody else, or points outside source.
func requireStudentsFault(t *testing.T, err error, source string) {
	t.Helper()
	if err == nil || errors.Is(err, harness.ErrNotStarted) {
		return
	}
	var rejection *harness.Rejection
	require.ErrorAs(t, err, &rejection, source)
	require.NotEmpty(t, rejection.Cause, source)
	require.LessOrEqual(t, rejection.Line, 1+strings.Count(source, "\n"), source)
}

// FuzzLoader hands in any text, as a solution under each kind of rule and as a program.
func FuzzLoader(f *testing.F) {
	kit := os.DirFS("../../..")
	ex, err := exercise.Read(kit, "boundedbuffer")
	require.NoError(f, err)
	for i, source := range append(seeds(f, "solutions.txtar"), seeds(f, "programs.txtar")...) {
		for j, edits := range someEdits(i) {
			f.Add(source, edits, j%2 == 0)
		}
	}
	f.Fuzz(func(t *testing.T, source string, edits []byte, strict bool) {
		source = mangle(source, edits)
		var err error
		if strings.HasPrefix(source, "package main") {
			_, err = harness.LoadProgram(harness.Files{"main.go": []byte(source)})
		} else {
			ex := ex
			if strict {
				ex.Rules = exercise.Rules{Only: []string{exercise.Semaphore, exercise.LoadsAndStores}}
			}
			_, err = harness.Load(kit, ex, harness.Files{ex.Stub(): []byte(source)}, false)
		}
		requireStudentsFault(t, err, source)
	})
}

// patience cuts a search short while fuzzing, when an endless program would take the time of a
// hundred others, and be taken for a hang.
func patience(t *testing.T) context.Context {
	if flag.Lookup("test.fuzz").Value.String() == "" {
		return t.Context()
	}
	ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}

// FuzzInterpreter checks mangled programs. Any verdict will do, but a failure must have its trace.
func FuzzInterpreter(f *testing.F) {
	programs := seeds(f, "programs.txtar")
	for seed := range uint64(len(programs)) {
		programs = append(programs, generate(seed).source(nil))
	}
	for i := range programs {
		for _, edits := range someEdits(i) {
			f.Add(uint8(i), edits)
		}
	}
	f.Fuzz(func(t *testing.T, seed uint8, edits []byte) {
		source := mangle(programs[int(seed)%len(programs)], edits)
		subject, err := harness.LoadProgram(harness.Files{"main.go": []byte(source)})
		if requireStudentsFault(t, err, source); err != nil {
			return
		}
		results, err := subject.Run(patience(t), harness.Options{MaxStates: 300, Workers: 1})
		if errors.Is(err, context.DeadlineExceeded) {
			return
		}
		requireStudentsFault(t, err, source)
		for _, result := range results {
			require.NotEmpty(t, result.Message, source)
			require.Equal(t, result.Verdict == harness.Failed, result.Trace != nil, source)
		}
	})
}
