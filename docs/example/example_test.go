package example_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
	"turnstile/grader/audit"
	"turnstile/grader/course"
	"turnstile/grader/handout"
)

var example = os.DirFS("testdata")

// extendedKit returns a copy of the kit with the example's files added, and none changed.
func extendedKit(t *testing.T) fs.FS {
	if _, err := fs.Stat(turnstile.Kit(), "exercises/latch"); err == nil {
		t.Skip("this course has an exercise called latch already")
	}
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, turnstile.Kit()))
	require.NoError(t, os.CopyFS(dir, example))
	return os.DirFS(dir)
}

func TestTheExamplePassesItsAudit(t *testing.T) {
	var out strings.Builder
	sound, err := audit.Kit(t.Context(), &out, extendedKit(t), []string{"latch"}, audit.Options{})
	require.NoError(t, err)
	assert.True(t, sound, out.String())
	assert.Regexp(t, `\nlatch +2 +2 +\d+ `, out.String())
}

func TestTheExampleJoinsTheCourseAndItsHandout(t *testing.T) {
	kit := extendedKit(t)
	c, err := course.Default(kit)
	require.NoError(t, err)
	dir := filepath.Join(t.TempDir(), "handout")
	require.NoError(t, handout.Write(dir, kit, c))

	require.NoError(t, fs.WalkDir(example, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			_, missing := os.Stat(filepath.Join(dir, name))
			assert.Equal(t, strings.HasPrefix(name, "solutions/") || strings.HasPrefix(name, "grader/"), missing != nil, name)
		}
		return err
	}))
}

func TestThePageQuotesTheExample(t *testing.T) {
	words := func(text []byte) string { return strings.Join(strings.Fields(string(text)), " ") }
	var all []byte
	require.NoError(t, fs.WalkDir(example, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			var text []byte
			text, err = fs.ReadFile(example, name)
			all = append(all, text...)
		}
		return err
	}))
	page, err := os.ReadFile("../authoring.md")
	require.NoError(t, err)
	blocks := regexp.MustCompile("(?s)```(?:go|toml)(.*?)```").FindAllSubmatch(page, -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		assert.True(t, strings.Contains(words(all), words(block[1])), "the example lacks%s", block[1])
	}
}
