package handout_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// shell runs commands in a folder, with some more variables in the environment.
type shell struct {
	t   *testing.T
	dir string
	env []string
}

// newShell builds with -trimpath, without which the checker would be compiled again in each folder.
// It leaves out debugging information and the vetting that go test does, which are much of a build's cost.
func newShell(t *testing.T, dir string) shell {
	return shell{t, dir, []string{"GOFLAGS=-trimpath -buildvcs=false -ldflags=-s -vet=off"}}
}

func (s shell) with(env ...string) shell { return shell{s.t, s.dir, slices.Concat(s.env, env)} }

func (s shell) run(args ...string) (string, error) {
	cmd := exec.CommandContext(s.t.Context(), args[0], args[1:]...)
	cmd.Dir = s.dir
	cmd.Env = append(cmd.Environ(), s.env...)
	output, err := cmd.CombinedOutput()
	return string(output), err
}

func (s shell) passes(args ...string) string {
	s.t.Helper()
	output, err := s.run(args...)
	require.NoError(s.t, err, output)
	return output
}

func (s shell) fails(args ...string) string {
	s.t.Helper()
	output, err := s.run(args...)
	require.Error(s.t, err, output)
	return output
}

// save writes a file as a student would have a while ago. The go command caches no test that read a
// file whose age is under two seconds.
func (s shell) save(name, text string) {
	name = filepath.Join(s.dir, name)
	write(s.t, name, text)
	earlier := time.Now().Add(-time.Minute)
	require.NoError(s.t, os.Chtimes(name, earlier, earlier))
}
