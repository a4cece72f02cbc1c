package load

import (
	"fmt"
	"go/token"
	"io/fs"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// module is the first element of the import path of every Student and Scenario package.
const module = "turnstile"

// Request names the code to load. Files go by slash-separated path from the root of the module.
type Request struct {
	// Student holds untrusted files. Only the packages that Root and Main reach are read, and of
	// those not the files that the compiler ignores, such as tests.
	Student map[string][]byte
	// Scenario holds files of the kit, whatever their names. A folder here hides the same one in Kit.
	Scenario map[string][]byte
	// Kit holds the other packages that scenarios import.
	Kit fs.FS

	// Root is the import path of a student's package to load before any scenario, or empty.
	Root string
	// Inspect, if set, sees Root and the student's packages that it imports, Root last, before any
	// scenario is loaded. They have no SSA yet. Load returns its error unchanged.
	Inspect func(fset *token.FileSet, student []*Package) error

	// Main is the import path of the main package.
	Main string
	// Program says that Student is a main program, which may import more than a submission.
	Program bool
}

// Error says why source cannot be loaded. Any other error is trouble with the machine.
type Error struct {
	File  string
	Line  int // 0 if the cause has no one line
	Cause string
	Kit   bool // the cause is in a scenario, not in the student's code
}

func (e *Error) Error() string {
	switch {
	case e.File == "":
		return e.Cause
	case e.Line == 0:
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// ImportPath returns the import path of the package in a folder of the module, which may be ".".
func ImportPath(dir string) string { return path.Join(module, dir) }

// Load parses and type-checks a main package and all that it imports. It is safe for concurrent use.
func Load(request Request) (*Program, error) {
	l := newLoader(request)
	if request.Root != "" {
		if _, err := l.entry(request.Root); err != nil {
			return nil, err
		}
		if request.Inspect != nil {
			student := slices.DeleteFunc(slices.Clone(l.order), func(p *Package) bool { return p.Role != Student })
			if err := request.Inspect(l.fset, student); err != nil {
				return nil, err
			}
		}
	}
	main, err := l.entry(request.Main)
	if err != nil {
		return nil, err
	}
	if err := l.requireMain(main); err != nil {
		return nil, err
	}
	if _, err := l.library(MachinePath); err != nil {
		return nil, err
	}
	return l.program(main), nil
}

func (l *loader) requireMain(p *Package) error {
	clause := p.Files[0].Name
	if clause.Name != "main" {
		return l.errorAt(clause.Pos(), p.Role, "this is package %s, but a program needs package main", clause.Name)
	}
	if p.Types.Scope().Lookup("main") == nil {
		return l.errorAt(clause.Pos(), p.Role, "function main is undeclared in the main package")
	}
	return nil
}

func (l *loader) program(main *Package) *Program {
	program := &Program{
		Fset:     l.fset,
		SSA:      ssa.NewProgram(l.fset, ssa.InstantiateGenerics|ssa.BuildSerially),
		Packages: initOrder(l.order, main),
		Sources:  l.sources,
	}
	for _, p := range program.Packages {
		p.SSA = program.SSA.CreatePackage(p.Types, p.Files, p.Info, true)
	}
	return program
}

// initOrder sorts packages as the language does: next comes the first, by import path, whose imports
// have all been initialised.
func initOrder(packages []*Package, main *Package) []*Package {
	waiting := slices.DeleteFunc(slices.Clone(packages), func(p *Package) bool { return p == main })
	slices.SortFunc(waiting, func(a, b *Package) int { return strings.Compare(a.Path, b.Path) })
	done := map[string]bool{}
	ready := func(p *Package) bool {
		for _, imported := range p.Types.Imports() {
			if !done[imported.Path()] {
				return false
			}
		}
		return true
	}
	var order []*Package
	for len(waiting) > 0 {
		i := slices.IndexFunc(waiting, ready)
		done[waiting[i].Path] = true
		order = append(order, waiting[i])
		waiting = slices.Delete(waiting, i, i+1)
	}
	return append(order, main)
}
