package rules_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"turnstile/harness/exercise"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/rules"
)

// scenario is how the checks use the solution in every case.
const scenario = `package main
import "turnstile/exercises/x"
type Lock interface{ Acquire() }
func main() { x.New[int]() }
`

var wantComment = regexp.MustCompile(`// want: (.*)`)

// TestRules runs the archives in testdata. An archive's comment holds the rules. Each of its files
// is a solution, but for those in a folder, which are packages that any of them may import. The one
// line that must be refused, if any, says "// want: CAUSE", or the solution says "// want: in FILE".
func TestRules(t *testing.T) {
	names, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	for _, name := range names {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		archive := txtar.Parse([]byte(strings.ReplaceAll(string(text), "\r\n", "\n")))
		var set exercise.Rules
		require.NoError(t, toml.Unmarshal(archive.Comment, &set))
		helpers := map[string][]byte{}
		for _, file := range archive.Files {
			if strings.Contains(file.Name, "/") {
				helpers["exercises/"+file.Name] = file.Data
				continue
			}
			t.Run(filepath.Base(name)+"/"+file.Name, func(t *testing.T) { judge(t, set, string(file.Data), helpers) })
		}
	}
}

func judge(t *testing.T, set exercise.Rules, source string, files map[string][]byte) {
	const name = "exercises/x/x.go"
	if !strings.Contains(source, "func New[") {
		source += "func New[T any]() {}"
	}
	files[name] = []byte("package x; " + source)
	program, err := assemble.Submission{Student: files, Scenario: map[string][]byte{"main/main.go": []byte(scenario)}}.Program("main")
	require.NoError(t, err)
	var solution *load.Package
	for _, pkg := range program.Packages {
		if pkg.Path == assemble.ImportPath("exercises/x") {
			solution = pkg
		}
	}

	violation := rules.Check(program, solution, set)

	want := wantComment.FindStringSubmatchIndex(source)
	if want == nil {
		assert.Nil(t, violation)
		return
	}
	require.NotNil(t, violation)
	got := fmt.Sprintf("%s:%d: %s", violation.Position.Filename, violation.Position.Line, violation.Cause)
	if place, elsewhere := strings.CutPrefix(source[want[2]:want[3]], "in "); elsewhere {
		assert.Contains(t, got, "exercises/"+place)
	} else {
		assert.Contains(t, got, fmt.Sprintf("%s:%d: %s", name, 1+strings.Count(source[:want[0]], "\n"), source[want[2]:want[3]]))
	}
}
