package solutions_test

import (
	"bytes"
	"context"
	"io/fs"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"turnstile/grader/audit"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

var kit = os.DirFS("..")

func long() bool { return os.Getenv("TURNSTILE_LONG") != "" }

// entry is one solution to one exercise.
type entry struct {
	audit.Solution
	exercise exercise.Exercise
}

func (e entry) isReference() bool { return !strings.Contains(e.File, "/testdata/") }

// needsLargeSize reports whether a wrong solution says that its fault takes a large size or a long
// history, so that it may show only in a hidden check, or with a long trace.
func (e entry) needsLargeSize() bool { return bytes.Contains(e.Source, []byte("\n// needs: ")) }

func (e entry) isWrong() bool { return e.Want != nil }

func (e entry) name() string {
	return strings.NewReplacer("solutions/", "", "testdata/", "", ".go", "").Replace(e.File)
}

// load prepares the entry for the visible and the hidden checks.
func (e entry) load(t *testing.T) *harness.Subject {
	t.Helper()
	subject, err := harness.Load(kit, e.exercise, e.Files(e.exercise), true)
	require.NoError(t, err)
	return subject
}

func run(t *testing.T, subject *harness.Subject, options harness.Options) []harness.Result {
	t.Helper()
	results, err := subject.Run(t.Context(), options)
	require.NoError(t, err)
	return results
}

// references holds, by exercise, a function that checks the reference at its first call.
var references sync.Map

// referenceResults returns the results of all of ex's checks on its reference.
func referenceResults(t *testing.T, ex exercise.Exercise) []harness.Result {
	t.Helper()
	check, _ := references.LoadOrStore(ex.Name, sync.OnceValues(func() ([]harness.Result, error) {
		solutions, err := audit.Corpus(kit, ex.Name)
		if err != nil {
			return nil, err
		}
		subject, err := harness.Load(kit, ex, solutions[0].Files(ex), true)
		if err != nil {
			return nil, err
		}
		return subject.Run(context.Background(), harness.Options{Workers: 1})
	}))
	results, err := check.(func() ([]harness.Result, error))()
	require.NoError(t, err)
	return results
}

// course returns the exercises that claim their sizes. An instructor's own are left to the audit.
func course(t *testing.T) (exercises []exercise.Exercise) {
	t.Helper()
	all, err := exercise.All(kit)
	require.NoError(t, err)
	for _, ex := range all {
		if _, err := fs.Stat(kit, sizesFile(ex)); err == nil {
			exercises = append(exercises, ex)
		}
	}
	require.NotEmpty(t, exercises)
	return exercises
}

// sizesFile names the file with the largest size at which ex's reference is proved, and the largest
// at which it is tested. Each line is a verdict, a colon and the size of a check.
func sizesFile(ex exercise.Exercise) string { return "solutions/" + ex.Name + "/testdata/sizes.txt" }

// corpus returns the entries that keep picks. The slow ones are among them only in a long test.
func corpus(t *testing.T, keep func(entry) bool) (entries []entry) {
	t.Helper()
	for _, ex := range course(t) {
		solutions, err := audit.Corpus(kit, ex.Name)
		require.NoError(t, err)
		if long() {
			solutions = append(solutions, slow(t, ex)...)
		}
		for _, solution := range solutions {
			if e := (entry{solution, ex}); keep(e) {
				entries = append(entries, e)
			}
		}
	}
	require.NotEmpty(t, entries)
	return entries
}

func slow(t *testing.T, ex exercise.Exercise) (solutions []audit.Solution) {
	t.Helper()
	files, err := fs.Glob(kit, "solutions/"+ex.Name+"/testdata/slow/*.go")
	require.NoError(t, err)
	for _, file := range files {
		source, err := fs.ReadFile(kit, file)
		require.NoError(t, err)
		solutions = append(solutions, audit.Solution{File: file, Source: source})
	}
	return solutions
}

// each runs test on every entry that keep picks, in parallel.
func each(t *testing.T, keep func(entry) bool, test func(*testing.T, entry)) {
	t.Helper()
	for _, e := range corpus(t, keep) {
		t.Run(e.name(), func(t *testing.T) {
			t.Parallel()
			test(t, e)
		})
	}
}
