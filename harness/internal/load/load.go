package load

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/stdlib"
)

// LatestGo is the version of the language that the checker knows.
const LatestGo = "go1.26"

// Folder is the source of one package.
type Folder struct {
	Role Role
	// Files holds the files that make up the package, by the names that messages and traces give them.
	Files map[string][]byte
	// GoVersion is the version of the language, as in "go1.21". If it is empty, that is LatestGo.
	GoVersion string
	// Dependency says that the package is another module's, and so is held to no limit of size.
	Dependency bool
}

// Config says where a Loader finds the packages that are not in the library, and what they may hold.
// Only Find must be set.
type Config struct {
	Edition stdlib.Edition
	// Find returns a package's source, or an [Objection] if there is none.
	Find func(importPath string) (Folder, error)
	// Admit returns an [Objection] if importer may not import a package. It sees every import, even
	// one that names a package of the standard library.
	Admit func(importer *Package, importPath string) error
	// Screen sees each Student package when it has been parsed, and Vet when it has been type-checked,
	// whether or not that went well. Either refuses it by returning a cause.
	Screen, Vet func(fset *token.FileSet, p *Package) (at token.Pos, cause string)
}

// Objection says why a package cannot be imported. The Loader reports it at the import.
type Objection string

func (o Objection) Error() string { return string(o) }

// Error says why source cannot be loaded. Any other error is trouble with the machine.
type Error struct {
	File  string
	Line  int // 0 if the cause has no one line
	Cause string
	Kit   bool // the cause is not in Student code

	mayLack bool // see MayLack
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

// MayLack reports whether err could come of something that a larger edition of the library declares.
func MayLack(err error) bool {
	mistake, ok := errors.AsType[*Error](err)
	return ok && mistake.mayLack
}

// Program returns the program whose main package is the given one. The programs of one Loader share
// their packages, so each further one costs little.
func (l *Loader) Program(main *Package) (*Program, error) {
	clause := main.Files[0].Name
	if clause.Name != "main" {
		return nil, l.errorAt(clause.Pos(), main.Role, "this is package %s, but a program needs package main", clause.Name)
	}
	if main.Types.Scope().Lookup("main") == nil {
		return nil, l.errorAt(clause.Pos(), main.Role, "function main is undeclared in the main package")
	}
	machine, err := l.library(MachinePath)
	if err != nil {
		return nil, err
	}
	if l.ssa == nil {
		l.ssa = ssa.NewProgram(l.fset, ssa.InstantiateGenerics|ssa.BuildSerially)
		l.ssa.CreatePackage(types.Unsafe, nil, nil, true)
	}
	program := &Program{
		Fset: l.fset, SSA: l.ssa, Packages: l.initOrder(main, machine),
		Sources: maps.Clone(l.sources), Lacks: maps.Clone(l.lacks), // it may be in use while more is loaded
	}
	for _, p := range program.Packages {
		if p.SSA == nil {
			p.SSA = l.ssa.CreatePackage(p.Types, p.Files, p.Info, true)
		}
	}
	return program, nil
}

// imports returns the packages that p imports, but for unsafe, which has no source.
func (l *Loader) imports(p *Package) []*Package {
	var all []*Package
	for _, imported := range p.Types.Imports() {
		if known := l.packages[imported.Path()]; known != nil {
			all = append(all, known)
		}
	}
	return all
}

// initOrder lists all that main needs, sorted as the language does: next comes the first, by import
// path, whose imports have all been initialised.
func (l *Loader) initOrder(main, machine *Package) []*Package {
	waiting := []*Package{main, machine}
	for i := 0; i < len(waiting); i++ {
		for _, imported := range l.imports(waiting[i]) {
			if !slices.Contains(waiting, imported) {
				waiting = append(waiting, imported)
			}
		}
	}
	waiting = waiting[1:] // main comes last, whatever its path
	slices.SortFunc(waiting, func(a, b *Package) int { return strings.Compare(a.Path, b.Path) })
	done := map[*Package]bool{}
	ready := func(p *Package) bool {
		return !slices.ContainsFunc(l.imports(p), func(imported *Package) bool { return !done[imported] })
	}
	var order []*Package
	for len(waiting) > 0 {
		i := slices.IndexFunc(waiting, ready)
		done[waiting[i]] = true
		order = append(order, waiting[i])
		waiting = slices.Delete(waiting, i, i+1)
	}
	return append(order, main)
}
