package treetest

import (
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"
)

// Commit writes the files into the repository dir, which it creates if need be, and commits them at a
// time in RFC 3339. It skips the test if git is not installed.
func (f Files) Commit(t testing.TB, dir, time string) {
	f.WriteTo(t, dir)
	t.Setenv("GIT_COMMITTER_DATE", time)
	Git(t, dir, "init")
	Git(t, dir, "add", "--all")
	Git(t, dir, "commit", "--message=work")
}

// Git runs git in dir, without the user's own configuration.
func Git(t testing.TB, dir string, args ...string) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip(err)
	}
	cmd := exec.Command("git", append([]string{"-c", "user.name=Student", "-c", "user.email=student@example.edu"}, args...)...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
}
