// Check runs the checker on the visible checks of the exercise in the current directory, and
// prints a [finding.Finding] as JSON. Package exercisetest starts it.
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
	"strings"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/exercisetest/internal/finding"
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
	kit := os.DirFS(filepath.Join("..", ".."))
	// The file system may not mind the case in which the folder's name was typed.
	found, err := check(kit, strings.ToLower(filepath.Base(dir)))
	if _, rejected := errors.AsType[*harness.Rejection](err); rejected || errors.Is(err, harness.ErrNotStarted) {
		found = finding.Finding{Failure: err.Error() + "\n"}
	} else if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(found)
}

func check(kit fs.FS, name string) (finding.Finding, error) {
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
	results, err := subject.Run(context.Background(), harness.Options{})
	if err != nil {
		return finding.Finding{}, err
	}

	found := finding.Finding{Plan: harness.NativePlan(subject.Files(), results, ex.Spins)}
	for name := range subject.Files() {
		found.Folders = append(found.Folders, path.Dir(name))
	}
	for _, result := range results {
		if result.Verdict != harness.Failed {
			found.Covered = append(found.Covered, fmt.Sprintf("%-7s %s: %s", result.Verdict, result.Check.Name(), result.Message))
		}
	}
	var failure strings.Builder
	err = trace.Write(&failure, name, harness.Failures(results), trace.Options{Command: trace.GoRun, Width: width})
	found.Failure = failure.String()
	return found, err
}

// studentFiles reads all the code under exercises/, from which the loader takes what it needs.
func studentFiles(kit fs.FS) (harness.Files, error) {
	files := harness.Files{}
	return files, fs.WalkDir(kit, exercise.Root, func(name string, entry fs.DirEntry, err error) error {
		// Editors leave dangling links such as .#barrier.go, which the go command ignores too.
		if err == nil && !entry.IsDir() && path.Ext(name) == ".go" && !strings.HasPrefix(entry.Name(), ".") {
			files[name], err = fs.ReadFile(kit, name)
		}
		return err
	})
}
