package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"

	"turnstile/grader/course"
	"turnstile/grader/submission"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

// findExercise takes an exercise's name, or a path to it as a shell completes one. It also returns the
// folder that holds exercises/.
func findExercise(c course.Course, typed string) (ex exercise.Exercise, root string, err error) {
	root, name := splitExercise(typed)
	if folder, base := path.Split(path.Clean(filepath.ToSlash(typed))); name == "" && folder == exercise.Root+"/" {
		name = base // the folder need not be there, as for a hint
	}
	ex, err = c.Exercise(cmp.Or(name, typed))
	return ex, cmp.Or(root, "."), err
}

// loadSolution prepares the solution to an exercise in the submission at path.
func loadSolution(kit fs.FS, ex exercise.Exercise, path string, hidden bool) (*harness.Subject, error) {
	// The solution may import an exercise that the course leaves out, so all the kit's are named. The
	// error only lists those that are broken, which need not stop this one.
	all, _ := exercise.All(kit)
	var names []string
	for _, other := range all {
		names = append(names, other.Name)
	}
	sub, err := submission.Read(path, names)
	if err != nil {
		return nil, err
	}
	files, err := sub.Files(ex.Name)
	if err != nil {
		return nil, err
	}
	subject, err := harness.Load(kit, ex, files, hidden)
	if errors.Is(err, harness.ErrNotStarted) {
		return nil, fmt.Errorf("%s holds no solution to %s: fill in %s, or name the submission's folder last", path, ex.Name, ex.Stub())
	}
	return subject, err
}
