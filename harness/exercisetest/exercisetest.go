// Package exercisetest runs an exercise's visible checks under go test: first in the checker, then
// on real goroutines.
//
// The checker runs in a process of its own. The go command caches that program, so an edit does not
// link it again, and builds it without -race, which would make every proof many times slower.
package exercisetest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"testing"

	"turnstile/harness/exercisetest/internal/finding"
	"turnstile/harness/native"
	"turnstile/harness/scenario"
)

// Run tests the exercise whose folder is the current directory, as it is under go test.
// It must not run in parallel with other tests, whose goroutines would look like leaks.
func Run(t *testing.T, checks func() []scenario.Check) {
	t.Helper()
	found, err := askChecker(t)
	if err != nil {
		t.Fatalf("The checker could not run, which is no fault of your solution: %v", err)
	}
	if found.Failure != "" {
		fmt.Fprint(t.Output(), found.Failure)
		t.FailNow()
	}
	declareInputs(found.Folders)
	runNatively(t, checks(), found)
}

func askChecker(t *testing.T) (finding.Finding, error) {
	var found finding.Finding
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "go", "run", "-race=false", "turnstile/harness/exercisetest/internal/check")
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		return found, fmt.Errorf("%w\n%s", err, stderr.Bytes())
	}
	return found, json.Unmarshal(output, &found)
}

// declareInputs opens the folders that the checker is built from or reads. The go command caches a
// pass until something that the test process itself has opened changes.
func declareInputs(folders []string) {
	for _, folder := range append(folders, "harness", "scenarios") {
		_ = filepath.WalkDir(filepath.Join("..", "..", folder), func(string, fs.DirEntry, error) error { return nil })
	}
}

func runNatively(t *testing.T, checks []scenario.Check, found finding.Finding) {
	unmute := mute()
	report := native.Run(checks, found.Plan, func(int) {})
	unmute()
	if failure := report.Failure; failure != nil {
		check := checks[failure.Check]
		fmt.Fprintf(t.Output(), "FAIL %s (%s) [%s, found natively]\n  %s\n", check.Promise, check.Size, failure.Fault, failure.Message)
		t.FailNow()
	}
	if testing.Verbose() {
		for _, line := range found.Covered {
			fmt.Fprintln(t.Output(), line)
		}
		fmt.Fprintln(t.Output(), describe(report))
	}
}

func describe(report native.Report) string {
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
	return text
}
