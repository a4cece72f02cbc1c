package git_test

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/internal/git"
	"turnstile/grader/tree"
	"turnstile/grader/tree/treetest"
)

// version is long and changes little, so that git stores it as a delta.
func version(n int) string {
	var text strings.Builder
	for line := range 9000 {
		fmt.Fprintln(&text, "line", line, line%1000 == n)
	}
	return text.String()
}

const versions = 5

func newRepository(t *testing.T) string {
	dir := t.TempDir()
	for n := range versions {
		treetest.Files{"a.go": version(n)}.Commit(t, dir, fmt.Sprintf("2026-12-0%dT12:00:00+02:00", n+1))
	}
	return dir
}

// history returns the time and the first file of each commit, the oldest first.
func history(dir string) (all []string, err error) {
	folder, err := tree.Open(filepath.Join(dir, ".git"))
	if err != nil {
		return nil, err
	}
	r := git.Open(folder)
	for commit, err := r.Head(); ; commit, err = r.Commit(commit.Parent) {
		if err != nil {
			return nil, err
		}
		files, err := r.List(commit.Tree)
		if err != nil || len(files) == 0 || files[0].IsFolder() {
			return nil, err
		}
		text, err := files[0].Read(1 << 20)
		all = slices.Insert(all, 0, commit.Time.Format("01-02 15:04 ")+string(text))
		if err != nil || commit.Parent == "" {
			return all, err
		}
	}
}

func TestHistoryIsReadHoweverGitStoresIt(t *testing.T) {
	var want []string
	for n := range versions {
		want = append(want, fmt.Sprintf("12-0%d 10:00 %s", n+1, version(n)))
	}
	for _, format := range []string{"sha1", "sha256"} {
		t.Setenv("GIT_DEFAULT_HASH", format)
		dir := newRepository(t)
		for _, command := range []string{"status", "gc", "-c repack.useDeltaBaseOffset=false repack -adf", "checkout --detach"} {
			treetest.Git(t, dir, strings.Fields(command)...)
			got, err := history(dir)
			require.NoError(t, err, command)
			assert.True(t, slices.Equal(want, got), "%s after git %s", format, command)
		}
	}
}

func TestAnotherRepositorysObjectsAreNotBorrowed(t *testing.T) {
	dir := t.TempDir()
	treetest.Git(t, dir, "clone", "--shared", newRepository(t), ".")
	_, err := history(dir)
	assert.ErrorContains(t, err, "is missing")
}

func TestALinkInACommitIsRefused(t *testing.T) {
	dir := t.TempDir()
	treetest.Files{"a.go": treetest.Link("../other/a.go")}.Commit(t, dir, "2026-12-01T12:00:00Z")
	_, err := history(dir)
	assert.ErrorContains(t, err, "a symbolic link is not followed")
}

func TestADamagedPackIsAnErrorAndNoCrash(t *testing.T) {
	dir := newRepository(t)
	treetest.Git(t, dir, "gc")
	random, refused := rand.New(rand.NewPCG(1, 2)), 0
	for _, ending := range []string{"*.idx", "*.pack"} {
		paths, _ := filepath.Glob(filepath.Join(dir, ".git/objects/pack", ending))
		whole, err := os.ReadFile(paths[0])
		require.NoError(t, err)
		require.NoError(t, os.Chmod(paths[0], 0o666))
		for range 100 {
			damaged := slices.Clone(whole[:len(whole)-random.IntN(2)*random.IntN(len(whole))])
			damaged[random.IntN(len(damaged))] = byte(random.Uint32())
			require.NoError(t, os.WriteFile(paths[0], damaged, 0o666))
			if _, err := history(dir); err != nil {
				refused++
			}
		}
		require.NoError(t, os.WriteFile(paths[0], whole, 0o666))
	}
	assert.Greater(t, refused, 100)
}

func TestPaddingCountsAgainstTheLimit(t *testing.T) {
	id := strings.Repeat("a", 40)
	var object bytes.Buffer
	packer := zlib.NewWriter(&object)
	fmt.Fprintf(packer, "commit 0\x00tree %s\nparent %[1]s\ncommitter A <a> 1 +0000\n\n", id)
	require.NoError(t, packer.Close())
	object.Write(make([]byte, 1<<20))
	file := func(name string, content []byte) tree.Entry {
		return tree.LazyFile(name, 0, func() ([]byte, error) { return content, nil })
	}
	r := git.Open(tree.Folder(".git", tree.Folder("objects", tree.Folder(id[:2], file(id[2:], object.Bytes())))))
	r.Leave(4 << 20)
	var err error
	for i := 0; i < 5 && err == nil; i++ {
		_, err = r.Commit(id)
	}
	assert.ErrorContains(t, err, "passes the limit of 1 GiB")
}
