package solutions_test

import (
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader"
	"turnstile/harness"
	"turnstile/harness/scenario"
)

// claims gives, for each exercise, the most goroutines with which its reference is proved, and the
// most with which it is tested.
var claims = map[string]struct{ proved, tested string }{
	"signalling":         {"3 events", "16 events"},
	"rendezvous":         {"3 pairs", "16 pairs"},
	"mutexindex":         {"n = 5, 5 workers", "n = 270, 261 workers, stuck on the first 260"},
	"multiplex":          {"n = 2, 5 goroutines, 2 visits each", "n = 261, 270 staying, 5 passing through"},
	"barrier":            {"8 goroutines", "301 goroutines"},
	"reusablebarrier":    {"6 goroutines, 3 rounds", "261 goroutines, 3 rounds"},
	"boundedbuffer":      {"capacity 3, 3 producers, 2 consumers, 3 items", "capacity 3, 270 producers, 2 consumers"},
	"unboundedbuffer":    {"3 producers, 2 consumers, 3 items", "2 producers, 270 consumers"},
	"readerswriters":     {"3 readers, 2 writers, 1 visit each", "270 readers behind a writer"},
	"writersfirst":       {"3 readers, 2 writers, 1 visit each", "270 readers behind a writer"},
	"fairreaderswriters": {"3 readers, 2 writers, 1 visit each", "270 readers behind a writer"},
	"philosophers":       {"5 philosophers, 1 meal each", "261 philosophers, P260 eating"},
	"fairphilosophers":   {"5 philosophers, 1 meal each", "261 philosophers, P260 eating"},
	"spinlock":           {"5 goroutines, 2 visits each", "70 goroutines, 1 visit each"},
	"peterson":           {"2 goroutines, 5 visits each", "2 goroutines, 300 visits each"},
	"bakery":             {"3 goroutines, 1 visit each", "16 goroutines, 1 visit each"},
	"boundedtas":         {"5 goroutines, 1 visit each", "17 goroutines, G16 behind G0"},
	"semaphore":          {"n = 1, 3 waiters, 2 signallers", "270 waiters and a newcomer, 1 time"},
	"monitor":            {"2 waiters, 2 signallers, 2 Signals, 1 newcomer", "270 waiters, 2 newcomers"},
	"banker":             {"1 large client, 4 small ones", "1 large client, 69 small ones"},
}

func TestReferencesAreProvedAtTheClaimedSizes(t *testing.T) {
	each(t, entry.isReference, func(t *testing.T, e entry) {
		sizes := map[harness.Verdict][]string{}
		results := run(t, e.load(t), harness.Options{Workers: 1})
		for _, r := range results {
			sizes[r.Verdict] = append(sizes[r.Verdict], r.Check.Size)
			if r.Check.Search == scenario.Prove {
				assert.Equal(t, harness.Proved, r.Verdict, "%s: %s", r.Check.Name(), r.Message)
			}
		}
		claim := claims[e.exercise.Name]
		assert.Contains(t, sizes[harness.Proved], claim.proved)
		assert.Contains(t, sizes[harness.Tested], claim.tested)
		assert.EqualValues(t, e.exercise.Points, grader.Score(e.exercise.Points, results))
	})
}

func TestHiddenChecksAddNoPromise(t *testing.T) {
	each(t, entry.isReference, func(t *testing.T, e entry) {
		promises := map[bool][]string{}
		for _, check := range e.load(t).Checks() {
			promises[check.Hidden] = append(promises[check.Hidden], check.Promise)
		}
		require.NotEmpty(t, promises[true])
		assert.Subset(t, promises[false], promises[true])
	})
}

func TestEveryStubIsNotStarted(t *testing.T) {
	for _, ex := range course(t) {
		stub, err := fs.ReadFile(kit, ex.Stub())
		require.NoError(t, err)
		_, err = harness.Load(kit, ex, harness.Files{ex.Stub(): stub}, true)
		assert.ErrorIs(t, err, harness.ErrNotStarted, ex.Name)
	}
}

func TestEveryExerciseHasItsPlaceItsHintsAndThreeDesigns(t *testing.T) {
	guide, err := fs.ReadFile(kit, "docs/course.md")
	require.NoError(t, err)
	designs := map[string]int{}
	for _, e := range corpus(t, func(e entry) bool { return e.Want == nil }) {
		designs[e.exercise.Name]++
	}
	for _, ex := range course(t) {
		assert.Contains(t, string(guide), "(../exercises/"+ex.Name+"/README.md)")
		assert.Len(t, ex.Hints, 3, ex.Name)
		assert.GreaterOrEqual(t, designs[ex.Name], 3, ex.Name)
	}
}
