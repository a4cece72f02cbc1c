package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"
)

// The tokens are for the stored submission. The checks that they name have moved, pass or are gone.
func TestATokenShowsItsFailureAfterTheChecksAreRenumbered(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/stored1.txtar")
	require.NoError(t, err)
	dir := t.TempDir()
	for _, file := range archive.Files {
		saved(t, dir, file.Name, string(file.Data))
	}
	for _, token := range []string{"1-rendezvous-5h-pfmzogad", "1-rendezvous-1h-pfmzkbu2", "1-rendezvous-99h-pfmzb3en"} {
		assert.Regexp(t, `(?s)FAIL rendezvous.*ArriveB returned`, grade(t, "replay", token, filepath.Join(dir, "ada")).stdout, token)
	}
}
