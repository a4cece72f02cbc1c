package solutions_test

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader"
	"turnstile/harness"
	"turnstile/harness/scenario"
)

func TestReferencesAreProvedAtTheClaimedSizes(t *testing.T) {
	each(t, entry.isReference, func(t *testing.T, e entry) {
		var covered []string
		results := referenceResults(t, e.exercise)
		for _, r := range results {
			covered = append(covered, string(r.Verdict)+": "+r.Check.Size)
			if r.Check.Search == scenario.Prove {
				assert.Equal(t, harness.Proved, r.Verdict, "%s: %s", r.Check.Name(), r.Message)
			}
		}
		claims, err := fs.ReadFile(kit, sizesFile(e.exercise))
		require.NoError(t, err)
		for claim := range strings.Lines(string(claims)) {
			assert.Contains(t, covered, strings.TrimSpace(claim))
		}
		assert.EqualValues(t, e.exercise.Points, grader.ScoreExercise(e.exercise, results))
	})
}

func TestHiddenChecksAddNoPromise(t *testing.T) {
	each(t, entry.isReference, func(t *testing.T, e entry) {
		promises := map[bool][]string{}
		for _, r := range referenceResults(t, e.exercise) {
			promises[r.Check.Hidden] = append(promises[r.Check.Hidden], r.Check.Promise)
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
	designs := map[string]int{}
	for _, e := range corpus(t, func(e entry) bool { return e.Want == nil }) {
		designs[e.exercise.Name]++
	}
	for _, ex := range course(t) {
		page := "docs/course.md"
		if ex.Elective {
			page = "docs/electives.md"
		}
		guide, err := fs.ReadFile(kit, page)
		require.NoError(t, err)
		assert.Contains(t, string(guide), "(../exercises/"+ex.Name+"/README.md)")
		assert.Len(t, ex.Hints, 3, ex.Name)
		assert.GreaterOrEqual(t, designs[ex.Name], 3, ex.Name)
	}
}
