// Package exercise reads the descriptions of a kit's exercises.
//
// A kit is a file system rooted like the repository. Every folder in its exercises/ that has an
// exercise.toml is an exercise; the other folders are students' own packages.
package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
)

// Root is the folder that holds the exercises, in a kit and in a submission.
const Root = "exercises"

const (
	descriptionFile = "exercise.toml"
	taskFile        = "README.md"
)

// Exercise is what exercises/NAME/exercise.toml and the README beside it say.
type Exercise struct {
	Name  string `toml:"-"`
	Title string `toml:"title"`
	// Order is its place on the path through the course. An elective has the order of the exercise
	// after which it fits.
	Order    int    `toml:"order"`
	Elective bool   `toml:"elective,omitempty"` // it is part of a course only if the course names it
	Teaches  string `toml:"teaches"`            // one line
	// Lesson lists the promises that the exercise exists to teach, each by its exact clause.
	Lesson []string `toml:"lesson,omitempty"`
	Points int      `toml:"points"`
	Spins  bool     `toml:"spins"` // a spin lock: waiting need not sleep
	Rules  Rules    `toml:"rules"`
	Credit Credit   `toml:"credit,omitempty"`
	Hints  []string `toml:"-"` // Markdown, from a nudge to nearly the answer
}

// Dir returns the exercise's folder: "exercises/barrier".
func (e Exercise) Dir() string { return path.Join(Root, e.Name) }

// Stub returns the file that students fill in: "exercises/barrier/barrier.go".
func (e Exercise) Stub() string { return path.Join(e.Dir(), e.Name+".go") }

// DescriptionFile returns the file that describes the exercise: "exercises/barrier/exercise.toml".
func (e Exercise) DescriptionFile() string { return path.Join(e.Dir(), descriptionFile) }

// ErrUnknown says that a kit has no exercise of that name.
var ErrUnknown = errors.New("no such exercise")

// Error is a mistake in an exercise. It is its author's to mend, and never a student's.
type Error struct {
	Exercise string
	File     string
	Line     int // 0 if the cause has no one line
	Cause    string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// Broken lists the exercises that [All] could not read.
type Broken []*Error

func (b Broken) Error() string {
	lines := make([]string, len(b))
	for i, err := range b {
		lines[i] = err.Error()
	}
	return strings.Join(lines, "\n")
}

// All returns the kit's exercises in the order of the course, each elective where it fits. If some
// cannot be read, it still returns the others, and the error is a [Broken].
func All(kit fs.FS) ([]Exercise, error) {
	folders, err := fs.ReadDir(kit, Root)
	if err != nil {
		return nil, fmt.Errorf("listing the kit's exercises: %w", err)
	}
	var all []Exercise
	var broken Broken
	for _, folder := range folders {
		ex, err := Read(kit, folder.Name())
		if mistake, ok := errors.AsType[*Error](err); ok {
			broken = append(broken, mistake)
		} else if err == nil {
			all = append(all, ex)
		}
	}
	slices.SortStableFunc(all, byPlace)
	if broken != nil {
		return all, broken
	}
	return all, nil
}

func byPlace(a, b Exercise) int {
	switch {
	case a.Order != b.Order || a.Elective == b.Elective:
		return cmp.Compare(a.Order, b.Order)
	case a.Elective:
		return 1
	}
	return -1
}

// Read returns one exercise. The error is [ErrUnknown] or an [*Error].
func Read(kit fs.FS, name string) (Exercise, error) {
	ex := Exercise{Name: name}
	description := ex.DescriptionFile()
	if _, err := fs.Stat(kit, description); err != nil || path.Base(ex.Dir()) != name {
		return Exercise{}, fmt.Errorf("%w: %q", ErrUnknown, name)
	}
	if err := CheckName(name); err != nil {
		return Exercise{}, &Error{Exercise: name, File: description, Cause: err.Error()}
	}
	if err := ex.readFile(kit, description, ex.parseDescription); err != nil {
		return Exercise{}, err
	}
	if err := ex.readFile(kit, path.Join(ex.Dir(), taskFile), ex.parseHints); err != nil {
		return Exercise{}, err
	}
	return ex, nil
}

// readFile hands parse the text of a file, whichever editor saved it, and says where its error is.
func (e *Exercise) readFile(kit fs.FS, file string, parse func(text string) *Error) *Error {
	data, err := fs.ReadFile(kit, file)
	if err != nil {
		return &Error{Exercise: e.Name, File: file, Cause: "cannot be read: " + cmp.Or(errors.Unwrap(err), err).Error()}
	}
	mistake := parse(strings.ReplaceAll(strings.TrimPrefix(string(data), "\uFEFF"), "\r\n", "\n"))
	if mistake != nil {
		mistake.Exercise, mistake.File = e.Name, file
	}
	return mistake
}

var (
	wellFormed = regexp.MustCompile(`^[a-z][a-z0-9]*$`)
	// reserved names mean something to the go command, to Windows or to the checks' own imports.
	reserved = regexp.MustCompile(`^(main|init|internal|testdata|vendor|documentation|checks|drive|scenario|con|prn|aux|nul|com[1-9]|lpt[1-9])$`)
)

// CheckName says why name cannot be that of an exercise, which is also a folder and a Go package.
func CheckName(name string) error {
	switch {
	case !wellFormed.MatchString(name):
		return fmt.Errorf("%q cannot name an exercise: use small letters and digits, starting with a letter", name)
	case token.IsKeyword(name) || reserved.MatchString(name):
		return fmt.Errorf("%q cannot name an exercise: the word is reserved", name)
	}
	return nil
}
