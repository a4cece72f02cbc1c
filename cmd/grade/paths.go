package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"turnstile/grader/submission"
	"turnstile/harness/exercise"
)

// liftExercises reads "grade exercises/barrier" as "grade --only barrier .". If every path names an
// exercise, it returns the submissions in which they lie, and the exercises. Otherwise it returns the
// paths as they are.
func liftExercises(kit fs.FS, paths []string) (submissions, names []string) {
	for _, path := range paths {
		root, name := splitExercise(path)
		if _, err := exercise.Read(kit, name); errors.Is(err, exercise.ErrUnknown) {
			return paths, nil
		}
		if !slices.Contains(submissions, root) {
			submissions = append(submissions, root)
		}
		names = append(names, name)
	}
	return submissions, names
}

// splitExercise takes ROOT/exercises/NAME, a Go file in it, or a bare NAME. For any other path the
// name is empty.
func splitExercise(path string) (root, name string) {
	info, err := os.Stat(path)
	if err != nil {
		path = filepath.Join(exercise.Root, path)
		info, err = os.Stat(path)
	}
	switch {
	case err != nil, !info.IsDir() && filepath.Ext(path) != ".go":
		return "", ""
	case !info.IsDir():
		path = filepath.Dir(path)
	}
	absolute, err := filepath.Abs(path)
	if err != nil || filepath.Base(filepath.Dir(absolute)) != exercise.Root {
		return "", ""
	}
	return filepath.Join(path, "..", ".."), filepath.Base(absolute)
}

// openAll opens each path as a submission. One that is not there may be a mistyped command.
func openAll(cmd *cobra.Command, paths []string) (sources []submission.Source, err error) {
	for _, path := range paths {
		source, err := submission.Open(path)
		if err != nil {
			err = fmt.Errorf("%s: %w", path, errors.Unwrap(err))
			if commands := cmd.SuggestionsFor(path); len(commands) > 0 {
				err = fmt.Errorf("%w (did you mean the command %s?)", err, strings.Join(commands, " or "))
			}
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}
