package watch_test

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/watch"
	"turnstile/harness/exercise"
)

// reports passes on each report of a watcher, which writes one at a time.
type reports chan string

func (r reports) Write(report []byte) (int, error) {
	r <- string(report)
	return len(report), nil
}

func TestFollowsSaves(t *testing.T) {
	kit, dir := os.DirFS("../.."), t.TempDir()
	w := watch.Watcher{Kit: kit, Dir: dir}
	for _, name := range []string{"signalling", "barrier"} {
		ex, err := exercise.Read(kit, name)
		require.NoError(t, err)
		w.Exercises = append(w.Exercises, ex)
	}
	elective, err := exercise.Read(kit, "h2o")
	require.NoError(t, err)
	w.Electives = []exercise.Exercise{elective}
	save := func(name string, source []byte) {
		draft, folder := filepath.Join(dir, "draft"), filepath.Join(dir, "exercises", name)
		require.NoError(t, os.MkdirAll(folder, 0o755))
		require.NoError(t, os.WriteFile(draft, source, 0o644))
		require.NoError(t, os.Rename(draft, filepath.Join(folder, name+".go")))
	}
	read := func(file string) []byte {
		source, err := fs.ReadFile(kit, file)
		require.NoError(t, err)
		return source
	}
	save("signalling", read("exercises/signalling/signalling.go"))

	out, ended := make(reports, 1), make(chan error, 1)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	w.Out = out
	go func() { ended <- w.Run(ctx) }()
	expect := func(parts ...string) {
		t.Helper()
		select {
		case report := <-out:
			assert.Less(t, strings.Count(report, "\n"), 24, report)
			for _, part := range parts {
				assert.Contains(t, report, part)
			}
		case err := <-ended:
			require.FailNow(t, "the watcher ended", "%v", err)
		}
	}

	expect("fill in exercises/signalling/signalling.go", "[..] 0 of 2 passed", "grade hint signalling")
	save("signalling", read("solutions/signalling/signalling.go"))
	expect("signalling: passes all", "Hidden ones", "[#.] 1 of 2 passed", "Next: exercises/barrier/README.md")
	save("barrier", []byte("package barrier\n\nfunc {"))
	expect("barrier.go:3", "[#x]")
	save("barrier", read("solutions/barrier/testdata/wrong/nobody_signals.go"))
	expect("FAIL barrier", "[deadlock]", "[#x]")
	save("barrier", read("solutions/barrier/testdata/wrong/signal_for_broadcast.go"))
	expect("FAIL barrier", "Hint: ", "afterwards")
	save("h2o", []byte("package h2o\n\nfunc {"))
	expect("h2o.go:3", "[#x] 1 of 2 passed")
	save("barrier", read("solutions/barrier/barrier.go"))
	expect("[##] 2 of 2 passed. That is the whole course.")

	stop()
	assert.NoError(t, <-ended)
}

func TestNeedsExercises(t *testing.T) {
	w := watch.Watcher{Dir: t.TempDir()}
	assert.ErrorContains(t, w.Run(t.Context()), "no exercises to watch")
}
