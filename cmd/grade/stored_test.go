package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"
)

func TestWhatWasStoredInVersion1Opens(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/stored1.txtar")
	require.NoError(t, err)
	dir := t.TempDir()
	paths, texts := map[string]string{}, map[string]string{}
	for _, file := range archive.Files {
		texts[file.Name] = string(file.Data)
		paths[file.Name] = saved(t, dir, file.Name, texts[file.Name])
	}
	const schedule = `(?s)ArriveB returned to B before ArriveA.*rendezvous.go:9 r.met.Signal\(\) +met=1`

	t.Run("course file", func(t *testing.T) {
		assert.Regexp(t, `TEACHES\nrendezvous +4 [^\n]*\n$`, grade(t, "list", "--course", paths["course.toml"]).ok(t))
	})
	t.Run("report", func(t *testing.T) {
		feedback := filepath.Join(dir, "feedback")
		merged := grade(t, "merge", paths["shard.json"], "--json", "--feedback", feedback).submissions(t)
		require.Len(t, merged, 1)
		assert.EqualValues(t, 4, merged[0].MaxScore)
		assert.Len(t, merged[0].Exercises[0].Checks, 6)
		told, err := os.ReadFile(filepath.Join(feedback, "ada.txt"))
		require.NoError(t, err)
		assert.Regexp(t, schedule, string(told))
	})
	t.Run("replay token", func(t *testing.T) {
		replayed := grade(t, "replay", strings.TrimSpace(texts["token"]), filepath.Join(dir, "ada")).stdout
		assert.Regexp(t, `^FAIL rendezvous`, replayed, "it must open with no caveat")
		assert.Regexp(t, schedule, replayed)
	})
}
