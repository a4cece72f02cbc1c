package courses_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/audit"
	"turnstile/grader/course"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

var kit = os.DirFS("..")

func eachCourse(t *testing.T, test func(t *testing.T, file string, c course.Course)) {
	t.Helper()
	files, err := filepath.Glob("*.toml")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			c, err := course.Read(kit, file)
			require.NoError(t, err)
			require.NotEmpty(t, c.Exercises)
			test(t, file, c)
		})
	}
}

func TestEveryExerciseCanBeSolvedUnderTheRulesOfItsCourse(t *testing.T) {
	eachCourse(t, func(t *testing.T, _ string, c course.Course) {
		for _, ex := range c.Exercises {
			assert.NoError(t, findLawfulSolution(ex), "no right solution of %s obeys the rules", ex.Name)
		}
	})
}

// findLawfulSolution returns nil if any right solution loads, and otherwise why each was rejected.
func findLawfulSolution(ex exercise.Exercise) error {
	corpus, err := audit.Corpus(kit, ex.Name)
	if err != nil {
		return err
	}
	rejections := []error{errors.New("none was found")}
	for _, solution := range corpus {
		if solution.Want != nil {
			continue
		}
		_, err := harness.Load(kit, ex, solution.Files(ex), false)
		if err == nil {
			return nil
		}
		rejections = append(rejections, err)
	}
	return errors.Join(rejections...)
}

func TestTheGuideGivesEachCourseWithItsSize(t *testing.T) {
	guide, err := os.ReadFile("../docs/electives.md")
	require.NoError(t, err)
	eachCourse(t, func(t *testing.T, file string, c course.Course) {
		points := 0
		for _, ex := range c.Exercises {
			points += ex.Points
		}
		assert.Contains(t, string(guide), fmt.Sprintf("(../courses/%s) | %d | %d |", file, len(c.Exercises), points))
	})
}
