package deadline_test

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/deadline"
	"turnstile/grader/report"
	"turnstile/grader/submission"
	"turnstile/grader/tree"
	"turnstile/grader/tree/treetest"
)

// graded returns the version of the clone in dir that counts under a cut-off on 7 December.
func graded(t *testing.T, dir string) submission.Source {
	root, err := tree.Open(dir)
	require.NoError(t, err)
	cutOff := report.Deadline{Due: time.Date(2026, 12, 7, 23, 59, 59, 0, time.UTC), Penalty: report.CutOff}
	choice := deadline.NewChoice([]submission.Source{{ID: "ada", Root: root}}, func(int) report.Deadline { return cutOff })
	require.Len(t, choice.Candidates, 1)
	return choice.Candidates[0]
}

func TestWorkThatWasMergedLateIsPointedOut(t *testing.T) {
	dir := t.TempDir()
	treetest.Files{"README.md": ""}.Commit(t, dir, "2026-12-01T12:00:00Z")
	treetest.Git(t, dir, "checkout", "-b", "side")
	treetest.Files{"a.go": ""}.Commit(t, dir, "2026-12-03T12:00:00Z")
	treetest.Git(t, dir, "checkout", "-")
	treetest.Files{"README.md": "late"}.Commit(t, dir, "2026-12-09T12:00:00Z")
	treetest.Git(t, dir, "merge", "--no-edit", "side")

	version := graded(t, dir)
	assert.Equal(t, 1, version.Origin.Time.Day())
	assert.Contains(t, strings.Join(version.Notes, "\n"), "of 2026-12-03 12:00 +0000 was not graded, since it was merged late")
}

func TestAHistoryThatCannotBeReadIsLeftForReview(t *testing.T) {
	id := strings.Repeat("a", 40)
	var ownParent bytes.Buffer
	packer := zlib.NewWriter(&ownParent)
	fmt.Fprintf(packer, "commit 0\x00tree %s\nparent %[1]s\ncommitter A <a> 4000000000 +0000\n\n", id)
	require.NoError(t, packer.Close())
	for want, files := range map[string]treetest.Files{
		"as in a worktree":            {".git": "gitdir: ../ben/.git\n"},
		"--ref-format=files":          {".git/HEAD": "ref: refs/heads/.invalid\n", ".git/reftable/tables.list": ""},
		"is missing, as in a shallow": {".git/HEAD": id, ".git/objects/info/packs": ""},
		"limit of 10000 late commits": {".git/HEAD": id, ".git/objects/aa/" + id[2:]: ownParent.String()},
	} {
		assert.Contains(t, graded(t, files.Write(t)).Review, want)
	}
}
