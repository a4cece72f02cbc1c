package class

import (
	"flag"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/report"
)

var update = flag.Bool("update", false, "add the digests of changed references to references.txt")

// An exercise that the list lacks altogether passes, so that adding one edits no file.
func TestTheReferencesAreListed(t *testing.T) {
	folders, err := os.ReadDir("../../exercises")
	require.NoError(t, err)
	var exercises []string
	for _, folder := range folders {
		if *update || strings.Contains("\n"+builtIn, "\n"+folder.Name()+" ") {
			exercises = append(exercises, folder.Name())
		}
	}
	all := slices.Sorted(maps.Keys(references("../../solutions", exercises)))
	if *update {
		require.NoError(t, os.WriteFile("references.txt", []byte(strings.Join(all, "\n")+"\n"), 0o666))
		return
	}
	assert.Equal(t, len(references("", nil)), len(all), "a reference has changed: run go generate ./grader/class")
}

func TestIdenticalSolutionsAreRemarkedOn(t *testing.T) {
	exercise, reference, _ := strings.Cut(strings.Join(strings.Fields(builtIn)[:2], " "), " ")
	summary := func(id, group string, status report.Status, sources ...string) report.Summary {
		return report.Summary{ID: id, Group: group, Marks: []report.Mark{
			{Name: exercise, Status: status, Source: sources[0]}, {Name: "other", Status: status, Source: sources[1]},
		}}
	}
	assert.Equal(t, []string{
		"Identical in " + exercise + ", other, comments and all: ada, ben.",
		"Identical in " + exercise + ", comments and all: the reference solution, cy.",
	}, Identical([]report.Summary{
		summary("ada", "", report.Passed, "a", "b"), summary("ben", "", report.Passed, "a", "b"), summary("cy", "", report.Passed, reference, "c"),
		summary("di", "red", report.Failed, "d", "e"), summary("ed", "red", report.Failed, "d", "e"),
		summary("flo", "", report.NotStarted, "stub", "stub"), summary("gus", "", report.NotStarted, "stub", "stub"),
	}, ""))
}
