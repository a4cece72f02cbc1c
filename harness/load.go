package harness

import (
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"strings"

	"turnstile/harness/exercise"
	"turnstile/harness/fault"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
)

// longestCause is how many characters of a rejection's cause are kept: it may quote a submission.
const longestCause = 500

// Load prepares the solution to ex for the kit's visible checks and, if hidden is set and the kit
// has them, its hidden ones. Of files it reads the exercise's package and the packages that it
// imports, without their tests.
//
// A mistake of the student's is [ErrNotStarted] or a [*Rejection]. One of the exercise's author is
// an [*exercise.Error].
func Load(kit fs.FS, ex exercise.Exercise, files Files, hidden bool) (*Subject, error) {
	program, err := assemble.Exercise(kit, ex, files, hidden)
	if errors.Is(err, assemble.ErrNotStarted) {
		return nil, fmt.Errorf("%w: fill in %s", ErrNotStarted, ex.Stub())
	} else if err != nil {
		return nil, asRejection(err)
	}
	subject := &Subject{exercise: ex.Name, maySpin: ex.Spins, source: program, setup: Setup{Clock: AnyClock}}
	if err := subject.compile(); err != nil {
		return nil, err
	}
	if err := subject.describe(); err != nil {
		return nil, err
	}
	if len(subject.checks) == 0 { // anything at all would earn full marks
		return nil, assemble.NoChecks(program, ex.Name)
	}
	return subject, nil
}

// scenarioPanicked reports whether halt is a panic that the exercise's author has to answer for.
//
// A panic that the scenario's code raises is the author's, unless it is over a nil pointer, which the
// solution may have returned. For those, and for any other panic, the expression at fault decides.
func (s *Subject) scenarioPanicked(halt *vm.Halt) bool {
	if halt.Scenario && !strings.Contains(halt.Message, "nil pointer") {
		return true
	}
	return halt.Fault == fault.Panic && assemble.IsScenariosOwn(s.source, halt.Pos)
}

// brokenScenario reports what went wrong at pos, in a scenario, to the exercise's author.
func (s *Subject) brokenScenario(pos token.Pos, cause string) error {
	return assemble.AuthorsError(s.exercise, s.source.Fset.PositionFor(pos, false), plain.Line(cause, longestCause))
}

// asRejection turns a mistake in the student's code into a Rejection, and passes other errors on.
func asRejection(err error) error {
	if mistake, ok := errors.AsType[*load.Error](err); ok && !mistake.Kit {
		return rejectionAt(token.Position{Filename: mistake.File, Line: mistake.Line}, mistake.Cause)
	}
	return err
}

// Files returns exactly the student's files that are checked. No other has been through the
// allow-list of imports, so no other may be compiled natively.
func (s *Subject) Files() Files {
	files := Files{}
	for _, pkg := range s.source.Packages {
		if pkg.Role != load.Student {
			continue
		}
		for _, file := range pkg.Files {
			name := s.source.Fset.File(file.FileStart).Name()
			files[name] = s.source.Sources[name]
		}
	}
	return files
}
