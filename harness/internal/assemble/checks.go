package assemble

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"turnstile/harness/exercise"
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

var linesOfHidden = []int{3, 6}

// checks is the kit's side of a program.
type checks struct {
	kit   fs.FS
	ex    exercise.Exercise
	files map[string][]byte // those that the loader would not find in the kit
}

func (c checks) visibleName() string { return path.Join(c.ex.Dir(), path.Base(visibleFile)) }

func (c checks) hiddenDir() string { return path.Join("grader/hidden", c.ex.Name) }

func readChecks(kit fs.FS, ex exercise.Exercise, hidden bool) (checks, error) {
	c := checks{kit: kit, ex: ex}
	visible, err := fs.ReadFile(kit, c.visibleName())
	if err != nil {
		return c, &exercise.Error{Exercise: ex.Name, File: c.visibleName(), Cause: "the visible checks cannot be read: " + err.Error()}
	}
	hiddenImport, hiddenChecks := "", "nil"
	if names, _ := fs.Glob(kit, c.hiddenDir()+"/*.go"); hidden && slices.ContainsFunc(names, isSource) {
		hiddenImport, hiddenChecks = fmt.Sprintf("import hidden %q", load.ImportPath(c.hiddenDir())), "hidden.Checks()"
	}
	c.files = map[string][]byte{visibleFile: visible, mainFile: fmt.Appendf(nil, mainSource, hiddenImport, hiddenChecks)}
	return c, nil
}

// authorsError says where in the kit's own files a mistake is.
func (c checks) authorsError(mistake *load.Error) *exercise.Error {
	e := &exercise.Error{Exercise: c.ex.Name, File: mistake.File, Line: mistake.Line, Cause: mistake.Cause}
	if e.File == mainFile {
		e.File, e.Line, e.Cause = visibleFile, 1, "this package must have func Checks() []scenario.Check"
		if slices.Contains(linesOfHidden, mistake.Line) {
			names, _ := fs.Glob(c.kit, c.hiddenDir()+"/*.go")
			e.File = names[slices.IndexFunc(names, isSource)]
		}
	}
	e.File = strings.Replace(e.File, visibleFile, c.visibleName(), 1)
	return e
}
