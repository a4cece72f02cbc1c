package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
)

// The other tests run the program far from any checkout. This one adds that the kit inside it holds
// every package and embedded file from which it is built.
func TestTheBuiltInKitIsWhole(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "./cmd/grade")
	list.Dir = t.TempDir()
	require.NoError(t, os.CopyFS(list.Dir, turnstile.Kit()))
	assert.Contains(t, finish(t, list).ok(t), "turnstile/cmd/grade\n")
}

func TestAFreshHandoutIsNotStarted(t *testing.T) {
	t.Chdir(t.TempDir())
	grade(t, "handout", "lab").ok(t)
	for _, e := range grade(t, "--json", "lab").submissions(t)[0].Exercises {
		assert.Contains(t, e.Message, "not started: fill in exercises/"+e.Name)
	}
}

func TestAnInstalledProgramNeedsNoCheckout(t *testing.T) {
	if !long() {
		t.Skip("set TURNSTILE_LONG=1 to install the program from a clone")
	}
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip(err)
	}
	origin, clone, bin, elsewhere := t.TempDir(), t.TempDir(), t.TempDir(), solved().Under("ann/").Write(t)
	in := func(dir, program string, args ...string) ending {
		cmd := exec.Command(program, args...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOBIN="+bin, "TURNSTILE_CACHE="+t.TempDir(), "GIT_CONFIG_GLOBAL="+os.DevNull)
		return finish(t, cmd)
	}
	require.NoError(t, os.CopyFS(origin, turnstile.Kit()))
	in(origin, "git", "init").ok(t)
	in(origin, "git", "add", ".").ok(t)
	in(origin, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "kit").ok(t)
	in(clone, "git", "clone", "file:///"+strings.TrimPrefix(filepath.ToSlash(origin), "/"), ".").ok(t)
	in(clone, "go", "install", "-gcflags=turnstile/...=-N -l -dwarf=false", "-ldflags=-s -w", "./cmd/grade").ok(t) // unoptimised, to be quick
	require.NoError(t, os.RemoveAll(origin))
	require.NoError(t, os.RemoveAll(clone))

	installed := filepath.Join(bin, "grade")
	assert.Equal(t, 20.0, in(elsewhere, installed, "--json", onlyTwo, "ann").submissions(t)[0].Score)
	in(elsewhere, installed, "handout", "lab").ok(t)
}
