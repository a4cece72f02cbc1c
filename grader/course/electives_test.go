package course_test

import (
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/course"
)

// readWithElectives reads a course file for a kit in which h2o is an instructor's own exercise.
func readWithElectives(t *testing.T, text string) course.Course {
	kit := fstest.MapFS{}
	for name, keys := range map[string]string{
		"first":  "order = 1",
		"second": "order = 2",
		"h2o":    "version = 1\norder = 3",
		"bridge": "version = 2\norder = 1\nelective = true",
		"memo":   "version = 2\norder = 9\nelective = true",
	} {
		kit["exercises/"+name+"/exercise.toml"] = &fstest.MapFile{Data: []byte("title = 'x'\npoints = 10\n" + keys)}
		kit["exercises/"+name+"/README.md"] = &fstest.MapFile{}
	}
	path := filepath.Join(t.TempDir(), "course.toml")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	c, err := course.Read(kit, path)
	require.NoError(t, err)
	return c
}

func TestElectivesCountOnlyWhenNamed(t *testing.T) {
	c := readWithElectives(t, "version = 1")
	assert.Equal(t, []string{"first", "second", "h2o"}, c.Names())
	assert.Equal(t, []string{"first", "bridge", "second", "h2o", "memo"}, c.WithElectives().Names())

	listed := readWithElectives(t, "exercises = ['memo', 'first']")
	assert.Equal(t, []string{"memo", "first"}, listed.Names())
	assert.False(t, listed.Exercises[0].Elective, "a handout must count it")
	_, err := listed.Only([]string{"bridge"})
	assert.ErrorContains(t, err, `unknown exercise "bridge"`)
}

func TestAnElectiveThatIsAskedForFollowsTheCourse(t *testing.T) {
	c := readWithElectives(t, "[rules]\nforbid = ['channels']\n[exercise.bridge]\npoints = 3")
	assert.NotContains(t, c.Names(), "bridge")
	require.Len(t, c.Notes, 1)
	assert.Contains(t, c.Notes[0], "bridge has settings, but is an elective")

	c, err := c.Only([]string{"second", "Bridge"})
	require.NoError(t, err)
	require.Equal(t, []string{"bridge", "second"}, c.Names())
	assert.Equal(t, 3, c.Exercises[0].Points)
	assert.Equal(t, "no channels", c.Exercises[0].Rules.String())
	assert.False(t, c.Exercises[0].Elective, "a handout must count it")
}
