package assemble

import (
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"path"

	"turnstile/harness/exercise"
	"turnstile/harness/gofile"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/rules"
	"turnstile/harness/internal/stub"
)

// ErrNotStarted says that the exercise is missing, or that its stub is untouched.
var ErrNotStarted = errors.New("not started")

// Exercise returns the program that runs the checks of ex on the solution in files. The student's
// mistake is a [*load.Error], and the author's an [*exercise.Error].
func Exercise(kit fs.FS, ex exercise.Exercise, files map[string][]byte, hidden bool) (*load.Program, error) {
	if !hasSource(files, ex.Dir()) {
		return nil, ErrNotStarted
	}
	checks, err := readChecks(kit, ex, hidden)
	if err != nil {
		return nil, err
	}
	solution, err := checks.join(files)
	if mistake, ok := errors.AsType[*load.Error](err); ok && mistake.Kit {
		err = checks.blame(solution, mistake)
		if _, authors := errors.AsType[*exercise.Error](err); authors && solution.untouched() {
			return nil, ErrNotStarted // broken checks need no review if there is no work to grade
		}
	}
	if err != nil {
		return nil, err
	}
	if violation := rules.Check(solution.program, solution.pkg, ex.Rules); violation != nil {
		return nil, &load.Error{File: violation.Position.Filename, Line: violation.Position.Line, Cause: violation.Cause}
	}
	if solution.untouched() {
		return nil, ErrNotStarted
	}
	return solution.program, nil
}

func hasSource(files map[string][]byte, dir string) bool {
	for name := range files {
		if path.Dir(name) == dir && gofile.IsSource(name) {
			return true
		}
	}
	return false
}

// attempt is as much as could be loaded of a solution with its checks.
type attempt struct {
	files   map[string][]byte
	fset    *token.FileSet
	pkg     *load.Package // nil unless the solution compiles
	program *load.Program // nil unless the checks compile with it
}

func (a attempt) untouched() bool { return a.pkg != nil && stub.Untouched(a.pkg) }

// errorAt charges the student. With no position, it points to the first file's package clause.
func (a attempt) errorAt(pos token.Pos, cause string) *load.Error {
	if !pos.IsValid() {
		pos = a.pkg.Files[0].Package
	}
	at := a.fset.PositionFor(pos, false)
	return &load.Error{File: at.Filename, Line: at.Line, Cause: cause}
}

// join loads the solution in files, and then the checks.
func (c checks) join(files map[string][]byte) (attempt, error) {
	submission := Submission{Student: files, Scenario: c.files, Kit: c.kit}
	loader := submission.loader()
	a := attempt{files: files, fset: loader.Fset()}
	var err error
	if a.pkg, err = submission.load(loader, c.ex.Dir()); err != nil {
		return a, err
	}
	if name := a.pkg.Types.Name(); name != c.ex.Name {
		return a, a.errorAt(token.NoPos, fmt.Sprintf("the package is called %s, but must be called %s", name, c.ex.Name))
	}
	a.program, err = submission.program(loader, path.Dir(mainFile))
	return a, err
}
