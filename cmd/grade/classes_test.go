package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"turnstile/grader/tree/treetest"
)

// wrongEvent earns nothing, since Wait does not wait.
var wrongEvent = strings.Replace(rightEvent, "<-e.done", "", 1)

// Each archive of testdata/classes is a download in the folder "in", with its sheet.csv. RIGHT and
// WRONG stand for solutions. The comment gives further flags, what the run says, and the column to be
// filled with its cells. Without a column the run must fail.
func TestEachDownloadFillsItsSheet(t *testing.T) {
	paths, err := filepath.Glob("testdata/classes/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	cache := t.TempDir()
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		require.NoError(t, err)
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			want := map[string][]string{}
			for line := range strings.SplitSeq(string(archive.Comment), "\n") {
				key, value, _ := strings.Cut(line, ": ")
				want[key] = append(want[key], value)
			}
			files := treetest.Files{"course.toml": "title = 'Lab 1'\nexercises = ['signalling']"}
			for _, file := range archive.Files {
				files[file.Name] = strings.NewReplacer("RIGHT", rightEvent, "WRONG", wrongEvent).Replace(string(file.Data))
			}
			t.Chdir(files.Write(t))
			args := append([]string{"class", "in", "--no-native", "--cache-dir", cache, "--course=course.toml", "--sheet=sheet.csv", "--gradebook=out.csv"}, want["flag"]...)
			run := grade(t, args...)
			for _, said := range want["says"] {
				assert.Contains(t, run.stderr, said)
			}
			if want["column"] == nil {
				assert.Equal(t, 2, run.status)
				assert.NoFileExists(t, "out.csv")
				return
			}
			run.ok(t)
			assert.Equal(t, run, grade(t, args...), "a second run")
			filled := want["column"][0]
			assert.Equal(t, want["cells"][0], strings.Join(column(t, "out.csv", filled), "|"))
			for _, title := range readCSV(t, "out.csv")[0] {
				if title != filled {
					assert.Equal(t, column(t, "sheet.csv", title), column(t, "out.csv", title), title)
				}
			}
		})
	}
}
