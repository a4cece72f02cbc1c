package assemble

import (
	"go/ast"
	"go/token"
	"strings"

	"turnstile/harness/internal/gomod"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/stdlib"
)

// Program loads the main program whose package is the files that are in no folder.
func Program(files map[string][]byte) (*load.Program, error) { return Main(gomod.InMemory(files)) }

// Main loads a package as a main program.
func Main(pkg *gomod.Package) (program *load.Program, err error) {
	if pkg.Err != nil {
		return nil, pkg.Err
	}
	if len(pkg.Source.Files) == 0 {
		return nil, &load.Error{File: pkg.Path, Cause: "this folder holds no Go file"}
	}
	err = withLoader(pkg, func(loader *load.Loader) error {
		main, err := loader.Package(pkg.ImportPath, pkg.Source)
		if err == nil {
			program, err = loader.Program(main)
		}
		return err
	})
	return program, err
}

// withLoader calls use with a loader of pkg's imports. Declaring all of Go's library takes ten times
// as long as loading what the checker runs, so that is only a second attempt.
func withLoader(pkg *gomod.Package, use func(*load.Loader) error) error {
	config := load.Config{Edition: stdlib.Full, Find: pkg.Find, Admit: admitToProgram, Screen: screenProgram}
	err := use(load.New(config))
	if load.MayLack(err) {
		config.Edition = stdlib.Declared
		err = use(load.New(config))
	}
	return err
}

// admitToProgram refuses what the go command would, and what cannot even be declared.
func admitToProgram(importer *load.Package, importPath string) error {
	p, runs := stdlib.Lookup(importPath)
	switch {
	case importPath == "C":
		return notAllowed(importPath, noCgo)
	case isRelative(importPath):
		return notAllowed(importPath, "write the full path, which starts with the module's")
	case runs && p.Audience == stdlib.Scenarios:
		return notAllowed(importPath, "only an exercise's checks can use it, and go test or grade runs those")
	case importer.Role == load.Model: // it is the main package of a test
		return nil
	case runs && p.Audience == stdlib.Models, !visible(importPath, strings.TrimSuffix(importer.Path, "_test")):
		return notAllowed(importPath, isInternal)
	}
	return nil
}

// screenProgram refuses the one directive that changes what Go means and cannot be refused later.
func screenProgram(_ *token.FileSet, p *load.Package) (token.Pos, string) {
	for _, file := range p.Files {
		for _, group := range file.Comments {
			for _, comment := range group.List {
				if d, ok := ast.ParseDirective(comment.Pos(), comment.Text); ok && d.Tool == "go" && d.Name == "debug" {
					return comment.Pos(), "the compiler directive //go:debug is not allowed"
				}
			}
		}
	}
	return token.NoPos, ""
}
