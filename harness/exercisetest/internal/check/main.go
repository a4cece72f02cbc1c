// Check runs the checker on the visible checks of the exercise in the current directory, and
// prints a [finding.Finding] as JSON. Package exercisetest starts it.
//
// Its arguments, if it has any, are the indices of the checks to run.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/exercisetest/internal/finding"
	"turnstile/harness/gofile"
	"turnstile/harness/trace"
)

// width leaves room in 80 columns for the indent that go test adds.
const width = 76

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run() error {
	dir, err := os.Getwd()
	if err != nil {
		return err
	}
	var indices []int
	for _, arg := range os.Args[1:] {
		index, err := strconv.Atoi(arg)
		if err != nil {
			return err
		}
		indices = append(indices, index)
	}
	kit := os.DirFS(filepath.Join("..", ".."))
	// The file system may not mind the case in which the folder's name was typed.
	found, err := check(kit, strings.ToLower(filepath.Base(dir)), indices)
	if err != nil {
		trouble, message := harness.Blame(err)
		if trouble == harness.ForReview {
			return errors.New(message)
		}
		found = finding.Finding{Failure: message + "\n"}
	}
	return json.NewEncoder(os.Stdout).Encode(found)
}

func check(kit fs.FS, name string, indices []int) (finding.Finding, error) {
	ex, err := exercise.Read(kit, name)
	if err != nil {
		return finding.Finding{}, err
	}
	files, err := studentFiles(kit)
	if err != nil {
		return finding.Finding{}, err
	}
	subject, err := harness.Load(kit, ex, files, false)
	if err != nil {
		return finding.Finding{}, err
	}
	results, err := subject.Run(context.Background(), harness.Options{Checks: indices})
	if err != nil {
		return finding.Finding{}, err
	}

	found := finding.Finding{Plan: harness.NativePlan(subject.Files(), results, ex.Spins)}
	for name := range subject.Files() {
		found.Folders = append(found.Folders, path.Dir(name))
	}
	for _, result := range results {
		found.Results = append(found.Results, finding.Result{
			Failed: result.Verdict == harness.Failed, Skipped: result.Verdict == harness.Skipped,
			Line: fmt.Sprintf("%-7s %s: %s", result.Verdict, result.Check.Name(), result.Message),
		})
	}
	found.NotNative, found.Farewell = harness.NotNative(found.Plan, results), farewell(kit, ex)

	// Only the first failure is told in full. The others show as failed subtests.
	failures := trace.Ranked(harness.Failures(results))
	var failure strings.Builder
	err = trace.Write(&failure, name, failures[:min(len(failures), 1)], trace.Options{Command: trace.GoRun, Width: width})
	found.Failure = failure.String()
	return found, err
}

// farewell says what a pass leaves to be done.
func farewell(kit fs.FS, ex exercise.Exercise) string {
	text := ex.Name + " passes its visible checks. Hidden ones, at other sizes, remain.\n"
	all, _ := exercise.All(kit) // one that is broken is not next
	later := all[slices.IndexFunc(all, func(other exercise.Exercise) bool { return other.Name == ex.Name })+1:]
	if i := slices.IndexFunc(later, func(other exercise.Exercise) bool { return !other.Elective }); i >= 0 {
		text += "Next: " + path.Join(exercise.Root, later[i].Name, "README.md") + "\n"
	}
	return text
}

// studentFiles reads all the code under exercises/, from which the loader takes what it needs.
func studentFiles(kit fs.FS) (harness.Files, error) {
	files := harness.Files{}
	return files, fs.WalkDir(kit, exercise.Root, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && gofile.IsSource(name) {
			files[name], err = fs.ReadFile(kit, name)
		}
		return err
	})
}
