package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"turnstile/grader/program"
)

// unpacked writes an archive of testdata/check into a new folder.
func unpacked(t *testing.T, name string) (dir string, archive *txtar.Archive) {
	archive, err := txtar.ParseFile(filepath.Join("testdata", "check", name+".txtar"))
	require.NoError(t, err)
	dir = t.TempDir()
	for _, file := range archive.Files {
		saved(t, dir, file.Name, string(file.Data))
	}
	return dir, archive
}

func gradeIn(t *testing.T, dir string, args ...string) ending {
	cmd := command(t, args...)
	cmd.Dir = dir
	return finish(t, cmd)
}

func checkIn(t *testing.T, dir string, args ...string) (outcome program.Outcome) {
	run := gradeIn(t, dir, append([]string{"check", "--json"}, args...)...)
	require.NoError(t, json.Unmarshal([]byte(run.stdout), &outcome), "%s%s", run.stdout, run.stderr)
	assert.Equal(t, map[string]int{"failed": 1, "rejected": 2, "review": 2}[string(outcome.Verdict)], run.status)
	return outcome
}

// assertOutcome takes a verdict, then a fault if that is "failed", then a pattern for the message.
func assertOutcome(t *testing.T, want string, got program.Outcome, name string) {
	t.Helper()
	verdict, pattern, _ := strings.Cut(want, " ")
	fault := ""
	if verdict == "failed" {
		fault, pattern, _ = strings.Cut(pattern, " ")
	}
	assert.Equal(t, verdict+" "+fault, fmt.Sprint(got.Verdict, " ", got.Fault), "%s: %s", name, got.Message)
	assert.Regexp(t, pattern, got.Message, name)
}

// The comment of each archive has lines of the form "ARGUMENTS: OUTCOME".
func TestCheckLoadsAsTheGoCommandDoes(t *testing.T) {
	for _, name := range []string{"programs", "modules"} {
		dir, archive := unpacked(t, name)
		for line := range strings.Lines(string(archive.Comment)) {
			if args, want, isCase := strings.Cut(strings.TrimSpace(line), ": "); isCase {
				t.Run(args, func(t *testing.T) {
					t.Parallel()
					assertOutcome(t, want, checkIn(t, dir, strings.Fields(args)...), args)
				})
			}
		}
	}
}

var labelledTest = regexp.MustCompile(`(?m)^func (Test\w+)\(t \*testing.T\) \{ // (.*)$`)

func TestCheckGivesEachTestItsOwnVerdict(t *testing.T) {
	t.Parallel()
	dir, archive := unpacked(t, "tests")
	outcome := checkIn(t, dir, "--tests", "./...")
	assert.EqualValues(t, "failed", outcome.Verdict)
	got := map[string]program.Outcome{}
	for _, test := range outcome.Tests {
		got[test.Package+" "+test.Name] = test.Outcome
	}
	labels := 0
	for _, file := range archive.Files {
		for _, match := range labelledTest.FindAllStringSubmatch(string(file.Data), -1) {
			name := "example.com/suite/" + strings.Split(file.Name, "/")[0] + " " + match[1]
			assertOutcome(t, match[2], got[name], name)
			labels++
		}
	}
	assert.Len(t, outcome.Tests, labels)
}

func TestCheckPicksTestsAndClocks(t *testing.T) {
	t.Parallel()
	dir, _ := unpacked(t, "tests")
	assert.Regexp(t, `^proved ./leaks TestWaitsForStragglers: .* \(virtual clock\)\nproved ./leaks TestIgnores: .*\n2 proved\n$`,
		gradeIn(t, dir, "check", "--run=Stragglers|Ignores$", "./leaks").ok(t))
	assertOutcome(t, "rejected no test matches Nothing", checkIn(t, dir, "--run=Nothing", "./leaks"), "no match")
	assertOutcome(t, "failed panic", checkIn(t, dir, "example.com/suite/command"), "by import path")
	assertOutcome(t, "failed safety 2 true", checkIn(t, dir, "./flags", "--", "-size=2", "-test.short"), "flags")
	assertOutcome(t, "skipped TestMain does not run it", checkIn(t, dir, "./flags", "--", "-none"), "not run")
	assertOutcome(t, "skipped TestMain does not run it", checkIn(t, dir, "./flags", "--", "-none", "-exit"), "exit before Run")
	assertOutcome(t, "proved", checkIn(t, dir, "./flags", "--", "-exit"), "exit after Run")
	assertOutcome(t, "proved ^1 proved$", checkIn(t, dir, "command/main_test.go"), "a file of tests")

	late := checkIn(t, dir, "--clock=any", "--run=Timeout", "./basics")
	assertOutcome(t, "failed safety timed out", late, "any clock")
	assert.EqualValues(t, "any", late.Clock)
	assertOutcome(t, "proved", checkIn(t, dir, "--clock=any", "--run=Exact", "./bubbles"), "a bubble has its own clock")
}

func TestATokenReplaysWithItsOptions(t *testing.T) {
	t.Parallel()
	dir, _ := unpacked(t, "tests")
	saved(t, dir, "options/main.go", `package main
import ("os"; "time")
func main() {
	go func() { for { time.Sleep(time.Hour) } }()
	start := time.Now()
	time.Sleep(time.Second)
	panic(os.Args[1] + "|" + os.Args[2] + "|" + time.Since(start).String())
}`)
	for _, args := range [][]string{
		{"./basics", "--run=LostUpdate"},
		{"./basics", "--run=Timeout", "--clock=any", "--max-states=900"},
		{"./options", "--clock=virtual", "--endless", "--", "two words", ""},
	} {
		outcome := checkIn(t, dir, args...)
		replayed := gradeIn(t, dir, "replay", outcome.Token, args[0])
		assert.Equal(t, 1, replayed.status, replayed.stderr)
		assert.True(t, strings.HasPrefix(replayed.stdout, "FAIL"), replayed.stdout)
		assert.Contains(t, strings.Join(strings.Fields(replayed.stdout), " "), outcome.Message)
	}
}

func TestCheckTakesADependencyFromTheModuleCacheAndChangesNothing(t *testing.T) {
	t.Parallel()
	_, archive := unpacked(t, "programs")
	dir, before := t.TempDir(), map[string]string{}
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join("..", "..", name))
		require.NoError(t, err)
		before[saved(t, dir, name, string(text))] = string(text)
	}
	files, err := txtar.FS(archive)
	require.NoError(t, err)
	source, err := fs.ReadFile(files, "xsync_errgroup.go")
	require.NoError(t, err)
	saved(t, dir, "main.go", string(source))

	cmd := command(t, "check", dir)
	cmd.Env = append(cmd.Env, "GOFLAGS=-mod=mod") // under which the go command would tidy go.mod
	assert.Contains(t, finish(t, cmd).ok(t), "proved")
	for path, text := range before {
		after, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, text, string(after))
	}
}

func TestAScratchProgramInAHandoutImportsAnExercise(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "handout")
	grade(t, "handout", dir).ok(t)
	saved(t, dir, barrierFile, strings.NewReplacer(stuck...).Replace(rightBarrier))
	saved(t, dir, "scratch/main.go", `package main
import "turnstile/exercises/barrier"
func main() {
	b := barrier.New(2)
	go b.Wait()
	b.Wait()
}`)
	assert.EqualValues(t, "failed", checkIn(t, dir, "./scratch").Verdict)
	saved(t, dir, barrierFile, rightBarrier)
	assertOutcome(t, "proved", checkIn(t, dir, "scratch/main.go"), "mended")
}
