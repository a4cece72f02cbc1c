package record_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/trace"
)

func failureOf(t *testing.T, source string) trace.Failure {
	t.Helper()
	subject, err := harness.LoadProgram(harness.Files{"main.go": []byte(source)})
	require.NoError(t, err)
	found := failures(t, subject, true)
	require.Len(t, found, 1)
	require.NotContains(t, found[0].Trace.Missing, "bug")
	return found[0]
}

var expectation = regexp.MustCompile(`(?m)^// (want|never): (.*?)\r?$`)

// assertSays holds a failure's text to the regular expressions that its source lists.
func assertSays(t *testing.T, source []byte, text string) {
	t.Helper()
	assertFitsScreen(t, text)
	expectations := expectation.FindAllSubmatch(source, -1)
	require.NotEmpty(t, expectations)
	for _, e := range expectations {
		matches := regexp.MustCompile(string(e[2])).MatchString(strings.Join(strings.Fields(text), " "))
		assert.Equal(t, string(e[1]) == "want", matches, "%s\n%s", e[0], text)
	}
}

func forEachFile(t *testing.T, pattern string, test func(t *testing.T, file string, source []byte)) {
	files, err := filepath.Glob(pattern)
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(filepath.ToSlash(strings.TrimPrefix(file, "testdata")[1:]), func(t *testing.T) {
			t.Parallel()
			source, err := os.ReadFile(file)
			require.NoError(t, err)
			test(t, file, source)
		})
	}
}

func TestPrograms(t *testing.T) {
	forEachFile(t, "testdata/programs/*.go", func(t *testing.T, _ string, source []byte) {
		assertSays(t, source, write(t, "main.go", failureOf(t, string(source))))
	})
}

// The whole layout is pinned for programs alone, whose traces no change of a scenario can alter.
func TestGoldenTraces(t *testing.T) {
	forEachFile(t, "testdata/golden/*.go", func(t *testing.T, file string, source []byte) {
		failure := failureOf(t, string(source))
		failure.Trace.Token = "TOKEN"
		got, file := write(t, "main.go", failure), strings.TrimSuffix(file, ".go")+".txt"
		if *update {
			require.NoError(t, os.WriteFile(file, []byte(got), 0o644))
		}
		want, err := os.ReadFile(file)
		require.NoError(t, err)
		assert.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), got, "if the change is meant, run this test with -update")
	})
}

func TestHostileTextIsRecordedAsShortPlainText(t *testing.T) {
	long := strings.Repeat("x", 5000)
	failure := failureOf(t, `package main

var `+long+` string

func main() {
	evil := "\x1b[2J\u202e<script>y\n"
	for range 16 {
		evil += evil
	}
	for range 3 {
		println(evil)
	}
	`+long+` = evil // `+"\x1b[31m"+long+`
	panic(evil)
}
`)
	encoded, err := json.Marshal(failure)
	require.NoError(t, err)
	assert.Less(t, len(encoded), 20_000)
	assert.NotContains(t, string(encoded), `\u001b`)
	assert.NotContains(t, string(encoded), "\u202e")
	assert.Contains(t, write(t, "main.go", failure), `prints "\x1b[2J\u202e<script>y"`)
}

func TestALongRunKeepsItsEndsAndItsValues(t *testing.T) {
	got := failureOf(t, `package main

var early, n int

func main() {
	for i := range 5000 {
		n = i
		if i == 1000 {
			early = 7
		}
	}
	panic(early + n)
}
`).Trace
	steps, values := 0, map[string]string{}
	for _, event := range got.Events {
		steps += max(event.Omitted, 1)
		for _, v := range event.Changes {
			values[v.Name] = v.Text
		}
	}
	assert.Less(t, len(got.Events), 600)
	assert.Equal(t, 5002, steps)
	assert.Equal(t, map[string]string{"early": "7", "n": "4999"}, values)
}

func TestQueuesFollowTheSleepers(t *testing.T) {
	got := failureOf(t, `package main

import "turnstile/harness/prim"

func main() {
	gate := prim.NewSemaphore(0)
	go gate.Wait()
	gate.Wait()
}
`).Trace
	last := got.Events[len(got.Events)-1]
	require.Len(t, last.Changes, 1)
	assert.Equal(t, "gate", last.Changes[0].Name)
	require.Len(t, last.Changes[0].Queue, 2)
	assert.Equal(t, last.Goroutine, last.Changes[0].Queue[1])
}
