package conformance

import (
	"bytes"
	"errors"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/fault"
	"turnstile/harness/internal/stdlib"
)

// differences says why a program does not behave as in Go. Each counts as a miss.
var differences = map[string]string{
	"chanlinear.go":                  "it measures how long it runs",
	"maplinear.go":                   "it measures how long it runs",
	"divmod.go":                      "it computes for longer than the checker allows one run",
	"gcgort.go":                      "it keeps thousands of goroutines busy for longer than a test can wait",
	"devirtualization_nil_panics.go": "the stack of a deferred call lacks the frames that its panic has unwound",
	"env.go":                         "the environment is empty",
}

// flawed programs run as in Go, but have a fault that go run lets pass.
var flawed = map[string]fault.Kind{
	"235.go": fault.Leak, "nil.go": fault.Leak, "ken/chan1.go": fault.Leak,
	"chan/select3.go": fault.Leak, "chan/select8.go": fault.Leak, "chan/sieve1.go": fault.Leak, "chan/sieve2.go": fault.Leak,
	"atomicload.go": fault.Race, "chan/powser1.go": fault.Race, "chan/powser2.go": fault.Race, "ken/chan.go": fault.Race,
}

// slow programs take the interpreter seconds.
var slow = []string{"chan/goroutines.go", "copy.go", "ken/divconst.go", "ken/modconst.go"}

// toolchainPrograms returns the source of each test that is run with no flags, by its name in dir.
func toolchainPrograms(t *testing.T) (dir string, programs map[string][]byte) {
	root, err := stdlib.GOROOT()
	require.NoError(t, err)
	dir, programs = filepath.Join(root, "test"), map[string][]byte{}
	for _, folder := range []string{".", "chan", "ken", "interface", "typeparam"} {
		entries, _ := os.ReadDir(filepath.Join(dir, folder))
		for _, entry := range entries {
			if name := filepath.Join(folder, entry.Name()); filepath.Ext(name) == ".go" {
				source, err := os.ReadFile(filepath.Join(dir, name))
				require.NoError(t, err)
				if first, _, _ := bytes.Cut(source, []byte("\n")); strings.TrimSpace(string(first)) == "// run" {
					programs[filepath.ToSlash(name)] = source
				}
			}
		}
	}
	if len(programs) == 0 {
		t.Skip("this toolchain has no test folder")
	}
	return dir, programs
}

// Each of the toolchain's programs checks itself, and prints what its .out file holds or nothing.
func TestToolchainPrograms(t *testing.T) {
	dir, programs := toolchainPrograms(t)
	var unsupported, passed, missed int
	for _, name := range slices.Sorted(maps.Keys(programs)) {
		t.Run(name, func(t *testing.T) {
			if slices.Contains(slow, name) {
				skipUnlessLong(t, "it computes for seconds")
			}
			if why, differs := differences[name]; differs {
				missed++
				t.Skip(why)
			}
			result, output, err := runOnce(t, harness.Files{"main.go": programs[name]})
			if rejection, refused := errors.AsType[*harness.Rejection](err); refused {
				if strings.Contains(rejection.Cause, "the checker's limit") {
					missed++
				} else {
					assert.Regexp(t, `^import |the checker (lacks|does not support) `, rejection.Cause)
					unsupported++
				}
				t.Skip(rejection)
			}
			require.NoError(t, err)
			want, _ := os.ReadFile(filepath.Join(dir, strings.TrimSuffix(name, ".go")+".out"))
			assert.Equal(t, flawed[name], result.Fault, result.Message)
			assert.Equal(t, string(want), output)
			assert.NotContains(t, result.Message, "gave up")
			if t.Failed() {
				missed++
			} else {
				passed++
			}
		})
	}
	t.Logf("of %d programs, %d need what the checker lacks; %d behave as in Go and %d do not",
		len(programs), unsupported, passed, missed)
	if !somePicked() {
		assert.GreaterOrEqual(t, 100*passed, 95*(passed+missed))
		assert.Greater(t, passed, 3*len(programs)/4)
	}
}

// somePicked reports whether -run has chosen among the subtests, so that their number means nothing.
func somePicked() bool { return strings.Contains(flag.Lookup("test.run").Value.String(), "/") }

// runOnce runs a program under one schedule, and returns all that it prints.
func runOnce(t *testing.T, files harness.Files) (result harness.Result, output string, err error) {
	subject, err := harness.LoadProgram(files)
	if err != nil {
		return result, "", err
	}
	var printed strings.Builder
	result, err = subject.Once(t.Context(), &printed, &printed)
	return result, printed.String(), err
}
