package fuzz

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"turnstile/harness"
)

// observation is what Go has been seen to do with one program.
type observation struct {
	outcomes []string
	race     bool
	hang     bool
	crash    string // the first line of a panic or a fatal error
}

// observe builds the programs into one binary, and runs them all. A hang is so many milliseconds without
// a run that ends.
func observe(t *testing.T, f family, programs []specimen, patience int) []observation {
	binary := build(t, f, programs)
	seen := make([]observation, len(programs))
	// A hang or a crash ends the process, and another takes over at the next program.
	for current := -1; current+1 < len(programs); {
		run := exec.CommandContext(t.Context(), binary, fmt.Sprint(current+1, f.runs, patience, f.clock == harness.VirtualClock))
		run.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0 suppress_equal_addresses=0", "GOMAXPROCS=4")
		output, err := run.CombinedOutput()
		require.Contains(t, string(output), "\nprogram ", err)
		for line := range strings.Lines(string(output)) {
			switch word, rest, _ := strings.Cut(strings.TrimSpace(line), " "); word {
			case "program":
				current, err = strconv.Atoi(rest)
				require.NoError(t, err)
			case "outcome":
				outcome, err := strconv.Unquote(rest)
				require.NoError(t, err)
				seen[current].outcomes = append(seen[current].outcomes, outcome)
			case "WARNING:":
				seen[current].race = true
			case "hang":
				seen[current].hang = true
			case "panic:", "fatal":
				seen[current].crash = line
			}
		}
	}
	return seen
}

// build compiles the programs as a package of this module that exists only in an overlay.
func build(t *testing.T, f family, programs []specimen) (binary string) {
	dir := t.TempDir()
	pkg, err := filepath.Abs("testdata/native")
	require.NoError(t, err)
	overlay := map[string]string{}
	for name, source := range sourceFiles(t, programs) {
		overlay[filepath.Join(pkg, name)] = filepath.Join(dir, name)
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), source, 0o644))
	}
	text, err := json.Marshal(map[string]map[string]string{"Replace": overlay})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "overlay.json"), text, 0o644))

	binary = filepath.Join(dir, "programs.exe")
	output, err := exec.CommandContext(t.Context(), "go", "build", "-race="+strconv.FormatBool(f.race), "-ldflags=-s -w",
		"-overlay", filepath.Join(dir, "overlay.json"), "-o", binary, pkg).CombinedOutput()
	if err != nil && strings.Contains(string(output), "-race") {
		t.Skipf("this machine has no race detector: %s", output)
	}
	require.NoError(t, err, "%s", output)
	return binary
}

// sourceFiles returns all of a main package that holds the programs, but for main and pause.
func sourceFiles(t *testing.T, programs []specimen) map[string][]byte {
	prelude, err := os.ReadFile("testdata/prelude/prelude.go")
	require.NoError(t, err)
	files := map[string][]byte{"prelude.go": prelude}
	var names []string
	for i, p := range programs {
		names = append(names, fmt.Sprint("p", i))
		files[names[i]+".go"] = []byte(goFile(p.function(names[i])))
	}
	files["programs.go"] = []byte(goFile("var programs = [...]func() string{" + strings.Join(names, ", ") + "}"))
	return files
}
