package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	// crossedLocks deadlocks in some schedules, but not in the one that --once runs.
	crossedLocks = `package main

import "sync"

var a, b sync.Mutex

func both(first, second *sync.Mutex) {
	first.Lock()
	second.Lock()
	second.Unlock()
	first.Unlock()
}

func main() {
	go both(&b, &a)
	both(&a, &b)
	println("through")
}
`
	panicking = "package main\n\nimport \"fmt\"\n\nfunc main() {\n\tfmt.Println(\"before\")\n\tpanic(\"boom\")\n}\n"
)

var orderedLocks = strings.Replace(crossedLocks, "(&b, &a)", "(&a, &b)", 1)

// saved writes a file below dir, and returns its path.
func saved(t *testing.T, dir, name, text string) string {
	path := filepath.Join(dir, name)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func TestCheckReportsAsDocumented(t *testing.T) {
	for name, c := range map[string]struct {
		source, flag, verdict, fault string
		status                       int
	}{
		"right":         {orderedLocks, "--json", "proved", "", 0},
		"wrong":         {crossedLocks, "--json", "failed", "deadlock", 1},
		"lucky":         {crossedLocks, "--once", "tested", "", 0},
		"panic":         {panicking, "--once", "failed", "panic", 1},
		"small budget":  {orderedLocks, "--max-states=2", "tested", "", 0},
		"syntax error":  {"package main\nfunc {", "--json", "rejected", "", 2},
		"no main":       {"package lib\n", "--json", "rejected", "", 2},
		"unused import": {"package main\nimport _ \"net\"\nfunc main() {}\n", "--json", "proved", "", 0},
		"lacking":       {"package main\nimport \"net\"\nfunc main() { net.ParseIP(\"\") }\n", "--json", "rejected", "", 2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			run := grade(t, "check", "--json", c.flag, saved(t, t.TempDir(), "main.go", c.source))
			var got struct {
				Version        int
				Verdict, Fault string
				States         *int
			}
			require.NoError(t, json.Unmarshal([]byte(run.stdout), &got), "%s%s", run.stdout, run.stderr)
			assert.Equal(t, []any{1, c.verdict, c.fault, c.status}, []any{got.Version, got.Verdict, got.Fault, run.status})
			assert.NotNil(t, got.States)
		})
	}
}

func TestCheckRefusesAWrongCall(t *testing.T) {
	dir := t.TempDir()
	for want, args := range map[string][]string{
		"absent.go":         {filepath.Join(dir, "absent.go")},
		"holds no Go file":  {dir},
		"at least 1":        {"--max-states=0", dir},
		"name at least one": {},
	} {
		run := grade(t, append([]string{"check"}, args...)...)
		assert.Equal(t, 2, run.status)
		assert.Contains(t, run.stderr, want)
	}
}

func TestCheckOnceLeavesStandardOutputToTheProgram(t *testing.T) {
	run := grade(t, "check", "--once", saved(t, t.TempDir(), "main.go", panicking))
	assert.Equal(t, "before\n", run.stdout)
	assert.Contains(t, run.stderr, "main panics at main.go:7: boom")
}

func TestCheckTakesAFolderAndWritesAPage(t *testing.T) {
	dir := t.TempDir()
	saved(t, dir, "go.mod", "module example.com/demo\n")
	saved(t, dir, "main.go", "package main\n\nimport \"example.com/demo/stall\"\n\nfunc main() { stall.Here() }\n")
	saved(t, dir, "stall/stall.go", "package stall\n\nvar never = make(chan int)\n\nfunc Here() { <-never }\n")
	page := filepath.Join(t.TempDir(), "page.html")

	run := grade(t, "check", "--html", page, dir)
	assert.Equal(t, 1, run.status)
	assert.Contains(t, run.stdout, "main is at stall.go:5, waiting to receive from never.")
	html, err := os.ReadFile(page)
	require.NoError(t, err)
	assert.Contains(t, string(html), `"name":"stall/stall.go"`)
}

// tokenIn returns the token of the command with which a failure ends.
func tokenIn(t *testing.T, output string) string {
	match := regexp.MustCompile(` replay (\S+)`).FindStringSubmatch(output)
	require.NotNil(t, match, output)
	return match[1]
}

func TestReplayFollowsAProgramThroughEdits(t *testing.T) {
	dir := t.TempDir()
	path := saved(t, dir, "main.go", crossedLocks)
	checked := grade(t, "check", "--max-states=500", path).stdout
	assert.Contains(t, strings.Join(strings.Fields(checked), " "), "main.go (any clock): ")
	token := tokenIn(t, checked)
	replayAfter := func(source string) ending { return grade(t, "replay", token, saved(t, dir, "main.go", source)) }

	same := replayAfter(strings.ReplaceAll(crossedLocks, "\n", "\r\n"))
	assert.Equal(t, 1, same.status)
	assert.Equal(t, checked[:strings.Index(checked, "Every step:")], same.stdout)

	assert.Regexp(t, `(?s)^The source has changed, but the same schedule still fails.*main.go:10`, replayAfter("// A note.\n"+crossedLocks).stdout)
	assert.Regexp(t, `(?s)schedule no longer applies.*\[panic\]`, replayAfter(panicking).stdout)
	assert.Regexp(t, `(?s)schedule no longer applies.*proved`, replayAfter(orderedLocks).ok(t))
}

func TestReplayRepeatsASingleRun(t *testing.T) {
	path := saved(t, t.TempDir(), "main.go", panicking)
	run := grade(t, "replay", tokenIn(t, grade(t, "check", "--once", path).stderr), path)
	assert.Equal(t, 1, run.status)
	assert.Regexp(t, `(?s)^FAIL .*prints "before"`, run.stdout)
}

func TestReplayShowsAGradedFailure(t *testing.T) {
	dir := t.TempDir()
	saved(t, dir, barrierFile, strings.NewReplacer(stuck...).Replace(rightBarrier))
	failed := grade(t, "--json", "--no-native", "--only=barrier", dir).submissions(t)[0].Exercises[0].Failures()[0]

	run := grade(t, "replay", failed.Replay, dir)
	assert.Equal(t, 1, run.status)
	assert.Regexp(t, `(?s)^FAIL barrier: .*\[deadlock\].*b\.gate\.Wait\(\) +blocked`, run.stdout)
}

func TestReplayRefusesABadToken(t *testing.T) {
	dir := t.TempDir()
	saved(t, dir, barrierFile, rightBarrier)
	for token, want := range map[string]string{
		"nonsense\x1b[2J":         "is not a replay token",
		"1-barrier-0-abcd":        "is not a replay token",
		"2-barrier-0-abcdefgh":    "is of version 2",
		"1-nosuch-0-abcdefgh":     "unknown exercise",
		"1-barrier-999-abcdefgh":  "does not have",
		"1-barrier-999h-abcdefgh": "only an instructor's copy",
		"1-multiplex-0-abcdefgh":  "holds no solution to multiplex",
	} {
		run := grade(t, "replay", token, dir)
		assert.Equal(t, 2, run.status, token)
		assert.Contains(t, run.stderr, want)
		assert.NotContains(t, run.stderr, "\x1b")
	}
}

func TestHintsComeOneAtATime(t *testing.T) {
	assert.Regexp(t, `(?s)^Hint 1 of 3 for barrier:.* hint barrier 2\n$`, grade(t, "hint", "Barrier").ok(t))
	assert.NotContains(t, grade(t, "hint", "barrier", "3").ok(t), "For the next")
	assert.Contains(t, grade(t, "hint", "barrier", "4").stderr, "has hints 1 to 3")
	assert.Contains(t, grade(t, "hint", "nosuch").stderr, "unknown exercise")
}
