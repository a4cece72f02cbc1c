package harness

import (
	"errors"
	"io/fs"

	"turnstile/harness/exercise"
)

// Load prepares the solution to ex that files hold.
func Load(kit fs.FS, ex exercise.Exercise, files Files, hidden bool) (*Subject, error) {
	return nil, errors.New("the loader has not landed yet")
}

// LoadProgram prepares a main program.
func LoadProgram(files Files) (*Subject, error) {
	return nil, errors.New("the loader has not landed yet")
}

// Files returns exactly the student's files that are checked.
func (s *Subject) Files() Files { return nil }
