package cache_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/cache"
)

func TestAnEntryIsReadBackInPartOrWhole(t *testing.T) {
	dir := t.TempDir()
	cache.In(dir).Put("abcd", 7, "two\nlines")
	var score int
	var text string
	assert.True(t, cache.In(dir).Get("abcd", &score))
	assert.Equal(t, 7, score)
	assert.True(t, cache.In(dir).Get("abcd", &score, &text))
	assert.Equal(t, "two\nlines", text)
	assert.False(t, cache.In(dir).Get("abce", &score))
}

func TestADamagedEntryIsAMiss(t *testing.T) {
	dir := t.TempDir()
	cache.In(dir).Put("abcd", 7)
	path := filepath.Join(dir, "v1", "ab", "abcd")
	entry, err := os.ReadFile(path)
	require.NoError(t, err)
	for _, damaged := range [][]byte{nil, entry[:len(entry)-2], bytes.Replace(entry, []byte("\n7"), []byte("\n9"), 1)} {
		require.NoError(t, os.WriteFile(path, damaged, 0o666))
		assert.False(t, cache.In(dir).Get("abcd", new(int)))
	}
}

func TestAFolderThatCannotBeWrittenIsOnlyReported(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(file, nil, 0o666))
	c := cache.In(file)
	c.Put("abcd", 7)
	assert.Error(t, c.Err())
	assert.False(t, c.Get("abcd", new(int)))
}
