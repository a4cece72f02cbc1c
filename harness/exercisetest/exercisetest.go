// Package exercisetest runs an exercise's visible checks under go test: first in the checker, then
// on real goroutines. Each check is a subtest.
//
// The checker runs in a process of its own. The go command caches that program, so an edit does not
// link it again, and builds it without -race, which would make every proof many times slower.
package exercisetest

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"turnstile/harness/exercisetest/internal/finding"
	"turnstile/harness/native"
	"turnstile/harness/scenario"
)

// Run tests the exercise whose folder is the current directory, as it is under go test.
// It must not run in parallel with other tests, whose goroutines would look like leaks.
func Run(t *testing.T, checks func() []scenario.Check) {
	t.Helper()
	if selectsSubtests() {
		runSelected(t, checks())
	} else {
		runAll(t, checks())
	}
}

// selectsSubtests reports whether -run or -skip may leave out some of a test's subtests.
func selectsSubtests() bool {
	return strings.Contains(flag.Lookup("test.run").Value.String()+flag.Lookup("test.skip").Value.String(), "/")
}

// runAll has all the checks run at once, so that they share the processors and only the simplest
// failure is told in full. That comes last, where a terminal shows it.
func runAll(t *testing.T, checks []scenario.Check) {
	t.Helper()
	found := askChecker(t)
	for i, result := range found.Results {
		t.Run(subtestName(checks[i]), func(t *testing.T) { conclude(t, result) })
	}
	if found.Failure != "" {
		fmt.Fprint(t.Output(), found.Failure)
		t.FailNow()
	}
	runNatively(t, checks, found)
	fmt.Print(found.Farewell) // go test in the exercise's folder shows this even without -v
}

// runSelected has each check run when its subtest does, so that those left out cost nothing.
func runSelected(t *testing.T, checks []scenario.Check) {
	t.Helper()
	for i, check := range checks {
		checkable := true // it stays so if -run or -skip leaves the subtest out
		t.Run(subtestName(check), func(t *testing.T) {
			checkable = false // in case askChecker ends the subtest
			found := askChecker(t, strconv.Itoa(i))
			checkable = len(found.Results) > 0
			if found.Failure != "" {
				fmt.Fprint(t.Output(), found.Failure)
				t.FailNow()
			}
			conclude(t, found.Results[i])
			runNatively(t, checks, found)
		})
		if !checkable {
			return // every other subtest would say the same
		}
	}
}

// subtestName is the words of a check's name, without the marks that a shell or -run would take for its own.
func subtestName(check scenario.Check) string {
	isMark := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(check.Promise+" "+check.Size, isMark), "_")
}

// conclude gives a subtest the outcome of its check.
func conclude(t *testing.T, result finding.Result) {
	if testing.Verbose() {
		fmt.Fprintln(t.Output(), result.Line)
	}
	switch {
	case result.Failed:
		t.FailNow()
	case result.Skipped:
		t.SkipNow()
	}
}

// askChecker runs the checks with the given indices, or all if none is given.
func askChecker(t *testing.T, indices ...string) (found finding.Finding) {
	t.Helper()
	var stderr bytes.Buffer
	args := append([]string{"run", "-race=false", "turnstile/harness/exercisetest/internal/check"}, indices...)
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(output, &found)
	}
	if err != nil {
		t.Fatalf("The checker could not run, which is no fault of your solution: %v\n%s", err, stderr.Bytes())
	}
	declareInputs(found.Folders)
	return found
}

// declareInputs opens the folders that the checker is built from or reads. The go command caches a
// pass until something that the test process itself has opened changes.
func declareInputs(folders []string) {
	for _, folder := range append(folders, "harness", "scenarios") {
		_ = filepath.WalkDir(filepath.Join("..", "..", folder), func(string, fs.DirEntry, error) error { return nil })
	}
}

// runNatively carries out the checker's plan on real goroutines, and fails t at a fault.
func runNatively(t *testing.T, checks []scenario.Check, found finding.Finding) {
	unmute := mute()
	report := native.Run(checks, found.Plan, func(int) {})
	unmute()
	if failure := report.Failure; failure != nil {
		check := checks[failure.Check]
		promise := failure.Fault.Promise()
		if promise == "" {
			promise = check.Promise
		}
		fmt.Fprintf(t.Output(), "FAIL %s (%s) [%s, found natively]\n  %s\n", promise, check.Size, failure.Fault, failure.Message)
		t.FailNow()
	}
	if testing.Verbose() {
		fmt.Fprintln(t.Output(), describe(report, found))
	}
}

func describe(report native.Report, found finding.Finding) string {
	if len(found.Plan.Checks) == 0 {
		return "native  Not run on real goroutines: " + found.NotNative + "."
	}
	text := fmt.Sprintf("native  %d of these also ran on real goroutines", report.Ran)
	if native.RaceDetector {
		text += ", with -race."
	} else {
		text += ", without -race: the checker finds races regardless."
	}
	switch {
	case report.Stuck:
		text += " The next stood still until the time limit: please tell your instructor."
	case report.CutShort:
		text += " There was no time for more, which is not a fault."
	}
	if found.NotNative != "" {
		text += " Others were left out: " + found.NotNative + "."
	}
	return text
}
