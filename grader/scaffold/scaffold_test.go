package scaffold_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/scaffold"
	"turnstile/harness/exercise"
)

func filesIn(t *testing.T, dir string) (names []string) {
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func TestNewExercisesJoinTheEndOfTheCourse(t *testing.T) {
	dir := t.TempDir()
	var written []string
	for _, name := range []string{"zoo", "ark"} {
		files, err := scaffold.New(dir, name)
		require.NoError(t, err)
		written = append(written, files...)
	}

	assert.ElementsMatch(t, written, filesIn(t, dir))
	all, err := exercise.All(os.DirFS(dir))
	require.NoError(t, err)
	require.Len(t, all, 2)
	assert.Equal(t, []string{"zoo", "ark"}, []string{all[0].Name, all[1].Name})
	assert.Len(t, all[0].Hints, 3)
}

func TestARefusalLeavesTheCheckoutAsItWas(t *testing.T) {
	dir := t.TempDir()
	const mine = "solutions/ark/ark.go"
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "solutions/ark"), 0o777))
	require.NoError(t, os.WriteFile(filepath.Join(dir, mine), []byte("mine"), 0o666))

	for name, want := range map[string]string{
		"ark": "exists already", "": "small letters", "../up": "small letters", "Big": "small letters",
		"two-words": "small letters", "select": "reserved", "main": "reserved", "nul": "reserved",
	} {
		_, err := scaffold.New(dir, name)
		assert.ErrorContains(t, err, want, name)
	}

	assert.Equal(t, []string{mine}, filesIn(t, dir))
	assert.NoDirExists(t, filepath.Join(dir, "exercises/ark"))
	text, err := os.ReadFile(filepath.Join(dir, mine))
	require.NoError(t, err)
	assert.Equal(t, "mine", string(text))
}
