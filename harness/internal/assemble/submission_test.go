package assemble

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/load"
)

const solution = "exercises/box/box.go"

// loadSubmission loads files as the exercise box, under a scenario that only imports it.
func loadSubmission(files map[string]string) (*load.Program, error) {
	submission := Submission{
		Student:  map[string][]byte{},
		Scenario: map[string][]byte{"main/main.go": []byte(`package main; import _ "turnstile/exercises/box"; func main() {}`)},
		Kit:      fstest.MapFS{"solutions/box/box.go": {Data: []byte("package box")}},
	}
	for name, text := range files {
		submission.Student[name] = []byte(text)
	}
	return submission.Program("main")
}

// assertRefused checks that err is the student's mistake, and that its text starts as wanted.
func assertRefused(t *testing.T, err error, want string, alsoSays ...string) {
	t.Helper()
	var mistake *load.Error
	if assert.ErrorAs(t, err, &mistake, want) {
		assert.False(t, mistake.Kit, want)
		assert.True(t, strings.HasPrefix(err.Error(), want), "got %q, want %q", err, want)
		for _, words := range alsoSays {
			assert.ErrorContains(t, err, words)
		}
	}
}

func TestImportsAreRefusedByName(t *testing.T) {
	for path, advice := range map[string]string{
		"unsafe":                      "atomic.Pointer",
		"reflect":                     "type switch",
		"os":                          "print with fmt",
		"os/exec":                     "lacks this package",
		"bufio":                       "print with fmt",
		"flag":                        "lacks this package",
		"runtime/debug":               "print with fmt",
		"testing":                     "_test.go",
		"go.uber.org/goleak":          "no outside modules",
		"net":                         "lacks this package",
		"syscall":                     "lacks this package",
		"embed":                       "lacks this package",
		"C":                           "cgo",
		"golang.org/x/sync/semaphore": "prim.Semaphore",
		"example.com/lock":            "no outside modules",
		"mymodule/exercises/lib":      "start with turnstile/",
		"../lib":                      "full path",
		"internal/reflectlite":        "internal",
		load.MachinePath:              "internal",

		"turnstile/harness/scenario":           "only turnstile/harness/prim",
		"turnstile/solutions/box":              "only turnstile/harness/prim",
		"turnstile/exercises/../solutions/box": "full path",
		"turnstile/exercises/a/internal/b":     "internal",
	} {
		_, err := loadSubmission(map[string]string{solution: fmt.Sprintf("package box\n\nimport _ %q", path)})
		assertRefused(t, err, fmt.Sprintf("%s:3: import %q is not allowed", solution, path), advice)
	}
}

func TestASolutionMayUseOSOnlyToPrint(t *testing.T) {
	withOS := func(body string) error {
		_, err := loadSubmission(map[string]string{
			solution: "package box\nimport (\"fmt\"; \"log\"; \"os\")\nvar _, _ = fmt.Sprint, log.Print\nfunc f() {\n" + body + "}",
		})
		return err
	}
	assert.NoError(t, withOS(`fmt.Fprintln(os.Stderr); log.SetOutput(os.Stdout); out := os.Stderr; out.WriteString(""); os.Stdout.Write(nil)`))
	for _, body := range []string{
		"os.Exit(0)", "_ = os.Args", "_ = os.Stdin", `os.Getenv("")`, "var _ *os.File", "os.Stdout.Close()", "os.Stdout.Sync()",
		"os.Stdout = nil", "(os.Stdout), _ = nil, 0", "_ = &os.Stderr", "*os.Stdout = *os.Stderr", "f := os.Stderr; f.Fd()",
		"for _, os.Stdout = range []any{} {}",
	} {
		assertRefused(t, withOS(body), solution+`:5: import "os" is not allowed`, "only os.Stdout and os.Stderr")
	}
	_, err := loadSubmission(map[string]string{solution: "package box\nimport . \"os\"\nvar _ = Stdout"})
	assertRefused(t, err, solution+`:2: import "os" is not allowed`)
}

func TestTheCompilerSeesWhatTheCheckerSees(t *testing.T) {
	for source, want := range map[string]string{
		"//go:build !race\n\npackage box":                   ":1: build constraints",
		"// +build linux\n\npackage box":                    ":1: build constraints",
		"package box\n//go:linkname f runtime.f\nvar f int": ":2: the compiler directive //go:linkname",
		"package box\n//go:embed secret\nvar s string":      ":2: the compiler directive //go:embed",
		"package box\n//go:norace\nfunc f() {}":             ":2: the compiler directive //go:norace",
		"package box\n//line other.go:100\nvar x int":       ":2: //line directives",
		"package box\nvar x /*line other.go:100*/ int":      ":2: //line directives",
		"package box\nfunc fast()":                          ":2: missing function body",
	} {
		_, err := loadSubmission(map[string]string{solution: source})
		assertRefused(t, err, solution+want)
	}
	_, err := loadSubmission(map[string]string{solution: "package box", "exercises/box/x_windows.go": "package box"})
	assertRefused(t, err, "exercises/box/x_windows.go:1: the end of this file's name")
}

func TestMistakesHaveAFileAndALine(t *testing.T) {
	for source, want := range map[string]string{
		"package box\nfunc {":                                    ":2: syntax error",
		"package box\n\nvar x int = \"\"":                        ":3: cannot use",
		"package box\nimport \"fmt\"":                            `:2: "fmt" imported and not used`,
		"package box\nimport _ \"turnstile/exercises/box\"":      ":2: import cycle",
		"package box\nimport _ \"turnstile/exercises/lib\"":      `:2: package "turnstile/exercises/lib" is missing`,
		"package box\nimport \"sync\"\nvar _ sync.Semaphore":     ":3: undefined: sync.Semaphore",
		"package box\nimport \"runtime\"\nvar _ = runtime.Stack": ":3: the checker lacks runtime.Stack",
		"package box\nimport \"fmt\"\nvar _ = fmt.Sscan":         ":3: the checker lacks fmt.Sscan",
		"package box\nimport \"io\"\nvar _ = io.Pipe":            ":3: the checker lacks io.Pipe",

		"package box\nimport \"time\"\nvar t struct{ time.Time }\nvar _ = t.ISOWeek": ":4: the checker lacks time.Time.ISOWeek",
	} {
		_, err := loadSubmission(map[string]string{solution: source})
		assertRefused(t, err, solution+want)
	}
}

func TestAStudentsOwnPackagesAreLoadedAndScreened(t *testing.T) {
	files := map[string]string{
		solution:                    `package box; import "turnstile/exercises/lib"; var _ = lib.N`,
		"exercises/lib/lib.go":      `package lib; const N = 1`,
		"exercises/lib/lib_test.go": `not Go`,
		"exercises/other/other.go":  `not Go`,
	}
	program, err := loadSubmission(files)
	require.NoError(t, err)
	assert.Contains(t, program.Sources, "exercises/lib/lib.go")
	assert.Len(t, program.Sources, 3)

	files["exercises/lib/lib.go"] = `package lib; import "os"; var N = os.Args`
	_, err = loadSubmission(files)
	assertRefused(t, err, `exercises/lib/lib.go:1: import "os"`)
}
