package stress

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// buildLimit leaves a slow machine time to compile the standard library for a cold cache.
const buildLimit = 10 * time.Minute

// program is a built program, in a temporary directory with its source.
type program struct {
	dir string
}

// path ends in .exe everywhere, since Windows insists and the others do not mind.
func (p program) path() string { return filepath.Join(p.dir, "stress.exe") }

func (p program) remove() { _ = os.RemoveAll(p.dir) }

func build(ctx context.Context, kit fs.FS, exercises []Exercise, race bool) (program, error) {
	source, err := assemble(kit, exercises)
	if err != nil {
		return program{}, err
	}
	dir, err := os.MkdirTemp("", "turnstile-native-")
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err != nil {
		return program{}, err
	}
	p := program{dir: dir}
	err = source.Write(dir)
	if err == nil {
		err = p.compile(ctx, race)
	}
	if err != nil {
		p.remove()
	}
	return p, err
}

func (p program) compile(ctx context.Context, race bool) error {
	ctx, cancel := context.WithTimeout(ctx, buildLimit)
	defer cancel()
	// With -trimpath the build cache serves every package that an earlier submission also had.
	// The main package only lists checks, so it is not worth optimising.
	cmd := goCommand(ctx, "build", "-trimpath", "-buildvcs=false", "-race="+strconv.FormatBool(race),
		"-ldflags=-s -w", "-gcflags=turnstile/...=-dwarf=false", "-gcflags=-dwarf=false -N -l", "-o", p.path(), "./"+mainDir)
	cmd.Dir = p.dir
	cmd.Env = append(cmd.Env, "GOTMPDIR="+p.dir) // a build that is cancelled does not clear up
	cmd.Env = append(cmd.Env, "GOGC=400")        // saves the compiler and the linker a fifth of their time
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("go build failed (%w): %s", err, bytes.TrimSpace(output))
	}
	return nil
}

// goCommand is the go command without the settings that would make it build something else.
func goCommand(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env = append(os.Environ(), "GOWORK=off", "GO111MODULE=on", "GOFLAGS=-mod=readonly", "GOOS=", "GOARCH=")
	cmd.WaitDelay = time.Second
	return cmd
}

// toolchainHasRace reports whether -race is worth trying. The go command turns cgo off when it
// finds no C compiler, and only macOS has the race detector without cgo.
func toolchainHasRace() (bool, error) {
	cmd := goCommand(context.Background(), "env", "GOOS", "CGO_ENABLED")
	cmd.Dir = os.TempDir()
	output, err := cmd.Output()
	return strings.HasPrefix(string(output), "darwin") || strings.HasSuffix(strings.TrimSpace(string(output)), "1"), err
}
