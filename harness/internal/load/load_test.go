package load

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func loadMain(source string) (*Program, error) {
	return Load(Request{Program: true, Main: module, Student: map[string][]byte{"main.go": []byte("package main; " + source)}})
}

const solution = "exercises/box/box.go"

// loadSubmission loads files as the exercise box, under a scenario that only imports it.
func loadSubmission(files map[string]string) (*Program, error) {
	request := Request{
		Student:  map[string][]byte{},
		Scenario: map[string][]byte{"main/main.go": []byte(`package main; import _ "turnstile/exercises/box"; func main() {}`)},
		Kit:      fstest.MapFS{"solutions/box/box.go": {Data: []byte("package box")}},
		Root:     "turnstile/exercises/box",
		Main:     "turnstile/main",
	}
	for name, text := range files {
		request.Student[name] = []byte(text)
	}
	return Load(request)
}

// assertRefused checks that err is the student's mistake, and that its text starts as wanted.
func assertRefused(t *testing.T, err error, want string, alsoSays ...string) {
	t.Helper()
	var mistake *Error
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
		"net":                         "lacks this package",
		"syscall":                     "lacks this package",
		"embed":                       "lacks this package",
		"C":                           "cgo",
		"golang.org/x/sync/semaphore": "prim.Semaphore",
		"example.com/lock":            "no outside modules",
		"mymodule/exercises/lib":      "start with turnstile/",
		"../lib":                      "full path",
		"internal/reflectlite":        "internal",
		MachinePath:                   "internal",

		"turnstile/harness/scenario":           "only turnstile/harness/prim",
		"turnstile/solutions/box":              "only turnstile/harness/prim",
		"turnstile/exercises/../solutions/box": "full path",
		"turnstile/exercises/a/internal/b":     "internal",
	} {
		_, err := loadSubmission(map[string]string{solution: fmt.Sprintf("package box\n\nimport _ %q", path)})
		assertRefused(t, err, fmt.Sprintf("%s:3: import %q is not allowed", solution, path), advice)
	}
}

func TestOnlyAProgramMayImportOS(t *testing.T) {
	_, err := loadMain(`import ("fmt"; "os"); func main() { fmt.Fprintln(os.Stderr); os.Exit(0) }`)
	assert.NoError(t, err)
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
	assertRefused(t, err, "exercises/box/x_windows.go: the end of this file's name")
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

// chain writes out a step n times, with each number and the one before it.
func chain(n int, step string) string {
	var text strings.Builder
	for i := n; i > 0; i-- {
		fmt.Fprintf(&text, step+"\n", n-i+1, n-i)
	}
	return text.String()
}

func TestSourceThatWouldBlowUpIsRefused(t *testing.T) {
	const pair = "type P[A, B any] struct{ a A; b B }\n"
	nested := func(open, inner, end string) string {
		return strings.Repeat(open, 60) + inner + strings.Repeat(end, 60)
	}
	for name, source := range map[string]string{
		"constants":       `const s0 = "x"` + "\n" + chain(60, "const s%d = s%[2]d + s%[2]d") + "var _ = len(s60)",
		"local constants": `func f() { const a = "x"; ` + nested("{ const b = a + a; { const a = b + b; ", "_ = len(a)", "}}") + "}",
		"structs":         "type T0 int\n" + chain(60, "type T%d struct{ a, b T%d }") + "var _ = T60{} == T60{}",
		"aliases":         "type T0 = int\n" + chain(60, "type T%d = func(T%[2]d) T%[2]d"),
		"interfaces":      "type T0 = any\n" + chain(60, "type T%d = interface{ a(T%[2]d); b(T%[2]d) }"),
		"literal type":    "var _ " + nested("struct{ a, b ", "int", "}"),
		"generic type":    "type D[T any] struct{ a, b T }\nvar _ " + nested("D[", "int", "]"),
		"generic alias":   pair + "type T0 = int\n" + chain(60, "type T%d = P[T%[2]d, T%[2]d]"),
		"inference":       pair + "func d[T any](T) (p P[T, T]) { return }\nvar _ = " + nested("d(", "0", ")"),
		"variables":       pair + "func d[T any](T) (p P[T, T]) { return }\nfunc f() { x0 := 0\n" + chain(60, "x%d := d(x%d)") + "_ = x60 }",
		"parentheses":     "var _ = " + strings.Repeat("(", 5000) + "0" + strings.Repeat(")", 5000),
		"operators":       "var _ = 0" + strings.Repeat("+1", 50000),
	} {
		t.Run(name, func(t *testing.T) {
			_, err := loadSubmission(map[string]string{solution: "package box\n" + source})
			assertRefused(t, err, solution+":", "the checker's limit")
		})
	}
}

func TestLargeHonestSourceIsNotRefused(t *testing.T) {
	for name, source := range map[string]string{
		"linked types": "type T0 int\n" + chain(200, "type T%d struct{ a, b *T%[2]d; c []T%[2]d; d map[int]T%[2]d }"),
		"numbers":      "const n0 = 1\n" + chain(60, "const n%d = n%[2]d + n%[2]d"),
		"variables":    `func f() string { s0 := "x"` + "\n" + chain(60, "s%d := s%[2]d + s%[2]d") + "return s60 }",
		"generics":     "func id[T any](x T) T { return x }\nfunc f() int { x0 := 0\n" + chain(200, "x%d := id(x%d)") + "return x200 }",
	} {
		_, err := loadSubmission(map[string]string{solution: "package box\n" + source})
		assert.NoError(t, err, name)
	}
}
