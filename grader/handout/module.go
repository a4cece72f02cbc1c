package handout

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"turnstile/grader/course"
	"turnstile/grader/internal/fileset"
	"turnstile/grader/version"
	"turnstile/harness"
	"turnstile/harness/exercise"
)

const (
	hiddenDir = "grader/hidden"
	// stubsDir has a second copy of the exercises, for the students' grade command to embed. It
	// thus builds whatever they do to their own copy, and is not linked again after each edit.
	stubsDir = "harness/_stubs"
)

var (
	// essentials are the packages that students need although no stub or check may import them.
	essentials = []string{"cmd/grade", "harness/exercisetest/internal/check", "harness/prim"}
	// instructorOnly matches the files of the commands that students do not get.
	instructorOnly = regexp.MustCompile(`^cmd/grade/(audit|class|handout|instructor|merge|new)\w*\.go$`)
	// material matches what is handed out of an exercise's folder. It leaves out backups and the
	// like, which may hold an author's solution.
	material = regexp.MustCompile(`^[^._].*\.(go|md|toml|png|jpg|svg)$`)
)

// module returns a Go module with the course's exercises, the students' commands and what those need.
func module(kit fs.FS, c course.Course, withHidden bool) (fileset.Set, error) {
	if len(c.Broken) > 0 {
		return nil, fmt.Errorf("an exercise is broken: %w", c.Broken)
	}
	files, stubs := fileset.Set{}, fileset.Set{}
	packages := slices.Clone(essentials)
	for i, ex := range c.Exercises {
		ex.Order = i + 1
		own, err := exerciseFiles(kit, ex)
		if err != nil {
			return nil, err
		}
		stubs.Add(ex.Name, own)
		hidden := path.Join(hiddenDir, ex.Name)
		if _, err := fs.Stat(kit, hidden); withHidden && err == nil {
			packages = append(packages, hidden)
		}
	}
	files.Add(exercise.Root, stubs)
	for _, dir := range packages {
		if _, err := files.CopyPackage(kit, dir); err != nil {
			return nil, err
		}
	}
	maps.DeleteFunc(files, func(name string, _ []byte) bool { return instructorOnly.MatchString(name) })
	if err := errors.Join(files.CopyImports(kit), files.Copy(kit, "LICENSE", "go.mod", "go.sum", "exercises/README.md")); err != nil {
		return nil, err
	}

	embedded := map[string]bool{stubsDir: true} // what the module's own kit.go embeds
	for name := range files {
		top, _, _ := strings.Cut(name, "/")
		if top == "solutions" || !withHidden && strings.HasPrefix(name, hiddenDir+"/") {
			return nil, fmt.Errorf("a check imports %s, which must not be handed out", path.Dir(name))
		}
		if top != exercise.Root {
			embedded[top] = true
		}
	}
	files.Add(stubsDir, stubs)
	files["kit.go"] = render("kit.go", struct {
		Embedded []string
		Stubs    string
	}{slices.Sorted(maps.Keys(embedded)), stubsDir})
	files["grader/version/stamp.go"] = render("stamp.go", version.String())
	files["cmd/grade/instructor.go"] = render("instructor.go", c)
	return files, nil
}

// exerciseFiles returns the folder of an exercise, with the course's points, rules and hints written in.
func exerciseFiles(kit fs.FS, ex exercise.Exercise) (fileset.Set, error) {
	entries, err := fs.ReadDir(kit, ex.Dir())
	if err != nil {
		return nil, err
	}
	files := fileset.Set{}
	for _, entry := range entries {
		if !entry.IsDir() && material.MatchString(entry.Name()) {
			if files[entry.Name()], err = fs.ReadFile(kit, path.Join(ex.Dir(), entry.Name())); err != nil {
				return nil, err
			}
		}
	}
	// The harness is the judge of whether these are still stubs.
	inPlace := fileset.Set{}
	inPlace.Add(ex.Dir(), files)
	if _, err := harness.Load(kit, ex, harness.Files(inPlace), false); !errors.Is(err, harness.ErrNotStarted) {
		return nil, errors.Join(fmt.Errorf("%s holds more than a stub, and may give a solution away: restore it", ex.Dir()), err)
	}
	own, err := exercise.Read(kit, ex.Name)
	if err != nil {
		return nil, err
	}
	files["README.md"] = []byte(taskPage(string(files["README.md"]), own, ex))
	files["exercise.toml"], err = ex.Description()
	return files, err
}
