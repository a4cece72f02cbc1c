package harness

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/gomod"
	"turnstile/harness/internal/load"
)

// LoadProgram prepares a main program, whose package is the files that are in no folder. It may
// import a folder as "turnstile/FOLDER". A mistake in it is a [*Rejection].
func LoadProgram(files Files) (*Subject, error) {
	source, err := assemble.Program(files)
	if err != nil {
		return nil, asRejection(err)
	}
	return newProgram(source, "", Setup{})
}

// Package is Go source on disk. It is not safe for concurrent use, but its subjects are.
type Package struct {
	Path       string // its folder or its one file, as the user would write it
	ImportPath string
	IsProgram  bool
	Matched    bool // a pattern found it, and nobody named it

	found *gomod.Package
	suite *assemble.Suite
}

// FindPackages returns the packages that the go command would take args for: files, folders,
// import paths, and patterns such as "./...". It reads the files of their own module with read.
//
// It fails only if there is no such file or folder. A mistake in a package, or in its go.mod, is a
// [*Rejection] from that package's methods.
func FindPackages(ctx context.Context, args []string, read func(path string) ([]byte, error)) ([]*Package, error) {
	found, err := gomod.Match(ctx, args, read)
	all := make([]*Package, len(found))
	for i, p := range found {
		// What has no name could not be read. Loading it as a program says why.
		isProgram := (p.Name == "main" || p.Name == "") && !p.OnlyTests
		all[i] = &Package{Path: p.Path, ImportPath: p.ImportPath, IsProgram: isProgram, Matched: p.Matched, found: p}
	}
	return all, err
}

// Program prepares a main package.
func (p *Package) Program(setup Setup) (*Subject, error) {
	source, err := assemble.Main(p.found)
	if err != nil {
		return nil, asRejection(err)
	}
	return newProgram(source, "", setup)
}

// Tests lists the package's tests, in the order of go test. If an external test has the name of an
// internal one, it gets ".2" after it.
func (p *Package) Tests() ([]string, error) {
	if p.suite == nil {
		suite, err := assemble.NewSuite(p.found)
		if err != nil {
			return nil, asRejection(err)
		}
		p.suite = suite
	}
	return p.suite.Tests, nil
}

// Test prepares one of the package's tests.
func (p *Package) Test(name string, setup Setup) (*Subject, error) {
	if _, err := p.Tests(); err != nil {
		return nil, err
	}
	source, err := p.suite.Program(name)
	if err != nil {
		return nil, asRejection(err)
	}
	return newProgram(source, name, setup)
}

func newProgram(source *load.Program, test string, setup Setup) (*Subject, error) {
	s := &Subject{source: source, test: test, checks: []Check{{Promise: "the program ends without a fault"}}}
	if test != "" {
		s.checks[0].Promise = test + " passes"
	}
	return s.With(setup)
}

// Clock says how time passes.
type Clock string

// The clocks.
const (
	AnyClock     Clock = "any"     // a sleep or timer may take any time
	VirtualClock Clock = "virtual" // time moves only when all goroutines are blocked, and timers fire in order
)

// Setup says how a main program or a test runs. The token of a failure includes it.
type Setup struct {
	Clock Clock // if it is empty, a test gets VirtualClock, and all else AnyClock
	// Endless makes it no fault to run for ever, or to outlive main.
	Endless bool
	Args    []string // those after the program's name
}

// Setup returns how the subject runs.
func (s *Subject) Setup() Setup { return s.setup }

// With returns the same code under another setup. That costs next to nothing if the clock stays the same.
func (s *Subject) With(setup Setup) (*Subject, error) {
	if s.test != "" {
		setup.Clock = cmp.Or(setup.Clock, VirtualClock)
	}
	setup.Clock = cmp.Or(setup.Clock, AnyClock)
	switch {
	case setup.Clock != AnyClock && setup.Clock != VirtualClock:
		return nil, fmt.Errorf("there is no clock called %q", setup.Clock)
	case s.exercise != "" && (setup.Clock != AnyClock || setup.Endless || len(setup.Args) > 0):
		return nil, errors.New("an exercise's checks always run on any clock, to their end and without arguments")
	case strings.Contains(strings.Join(setup.Args, ""), "\x00"):
		return nil, errors.New("an argument cannot hold a zero byte")
	}
	other := *s
	other.setup = setup
	if setup.Clock != s.setup.Clock {
		if err := other.compile(); err != nil {
			return nil, err
		}
	}
	// The arguments are part of the compiled program, which s still uses. Shallow copies keep the code shared.
	image, program := *other.image, *other.image.Program
	program.Arguments = ""
	for _, arg := range setup.Args {
		program.Arguments += arg + "\x00"
	}
	image.Program, other.image = &program, &image
	return &other, nil
}
