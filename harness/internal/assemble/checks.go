package assemble

import (
	"fmt"
	"go/token"
	"io/fs"
	"path"
	"slices"

	"turnstile/harness/exercise"
	"turnstile/harness/gofile"
	"turnstile/harness/internal/load"
)

const (
	mainFile = "generated/main/main.go"
	// visibleFile is the name that checks_test.go is loaded under. The loader takes a folder for a
	// package, and the file's real folder is the student's.
	visibleFile = "generated/visible/checks_test.go"
)

// mainSource has each list of checks on a line of its own, so that an error tells which is amiss.
const mainSource = `package main; import "turnstile/harness/scenario"
import visible "turnstile/generated/visible"
%s
func main() { scenario.Main(
	visible.Checks(),
	%s) }
`

// linesOfHidden are the lines of mainSource that name the hidden checks.
var linesOfHidden = []int{3, 6}

// checks is the kit's side of a program.
type checks struct {
	kit   fs.FS
	ex    exercise.Exercise
	files map[string][]byte // those that the loader would not find in the kit
}

// visibleName returns the name that the visible checks of the named exercise have in the kit.
func visibleName(name string) string { return path.Join(exercise.Root, name, path.Base(visibleFile)) }

func (c checks) hiddenDir() string { return path.Join("grader/hidden", c.ex.Name) }

func (c checks) hiddenFiles() []string {
	names, _ := fs.Glob(c.kit, c.hiddenDir()+"/*.go") // an exercise's name cannot spoil the pattern
	return slices.DeleteFunc(names, func(name string) bool { return !gofile.IsSource(name) })
}

// readChecks reads the visible checks of ex, and generates the main package that runs them and, if hidden
// is set, the hidden ones.
func readChecks(kit fs.FS, ex exercise.Exercise, hidden bool) (checks, error) {
	c := checks{kit: kit, ex: ex}
	visible, err := fs.ReadFile(kit, visibleName(ex.Name))
	if err != nil {
		return c, &exercise.Error{Exercise: ex.Name, File: visibleName(ex.Name), Cause: "the visible checks cannot be read: " + err.Error()}
	}
	hiddenImport, hiddenChecks := "", "nil"
	if hidden && len(c.hiddenFiles()) > 0 {
		hiddenImport, hiddenChecks = fmt.Sprintf("import hidden %q", ImportPath(c.hiddenDir())), "hidden.Checks()"
	}
	c.files = map[string][]byte{visibleFile: visible, mainFile: fmt.Appendf(nil, mainSource, hiddenImport, hiddenChecks)}
	return c, nil
}

// authorsError says where in the kit's own files a mistake is.
func (c checks) authorsError(mistake *load.Error) *exercise.Error {
	if mistake.File != mainFile {
		return AuthorsError(c.ex.Name, token.Position{Filename: mistake.File, Line: mistake.Line}, mistake.Cause)
	}
	at := token.Position{Filename: visibleFile, Line: 1}
	if slices.Contains(linesOfHidden, mistake.Line) {
		at.Filename = c.hiddenFiles()[0]
	}
	return AuthorsError(c.ex.Name, at, "this package must have func Checks() []scenario.Check")
}

// AuthorsError charges the author of the named exercise with a mistake at a place in its checks.
func AuthorsError(name string, at token.Position, cause string) *exercise.Error {
	switch at.Filename {
	case visibleFile:
		at.Filename = visibleName(name)
	case mainFile: // all that it does at run time is to call a check
		at, cause = token.Position{Filename: visibleName(name), Line: 1}, "a check, here or among the hidden ones, has no Run function"
	}
	return &exercise.Error{Exercise: name, File: at.Filename, Line: at.Line, Cause: cause}
}

// NoChecks charges the author of the named exercise with a program that checks nothing.
func NoChecks(program *load.Program, name string) *exercise.Error {
	visible := program.SSA.ImportedPackage(ImportPath(path.Dir(visibleFile)))
	return AuthorsError(name, program.Fset.PositionFor(visible.Members["Checks"].Pos(), false), "Checks lists no check")
}
