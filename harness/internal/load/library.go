package load

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"turnstile/harness/internal/stdlib"
)

// The library is parsed and type-checked once, a package at a time, and then only read.
var (
	libraryFset     = token.NewFileSet()
	libraryPackages sync.Map // import path -> func() (*Package, error)
)

// libraryPositions is the number of positions set aside for libraryFset in each program's own set.
const libraryPositions = 1 << 26

func sharedPackage(importPath string) (*Package, error) {
	once, _ := libraryPackages.LoadOrStore(importPath, sync.OnceValues(func() (*Package, error) {
		p, err := assemble(importPath)
		if err != nil {
			return nil, fmt.Errorf("loading the checker's %s: %w", importPath, err)
		}
		return p, nil
	}))
	return once.(func() (*Package, error))()
}

// assemble puts a package together from our own files and the toolchain's. Borrowed declarations
// give way to ours, and those that then do not compile, for want of unsafe or of the runtime, are
// left out. So a newer toolchain can at worst take a member away, which is refused by name.
func assemble(importPath string) (*Package, error) {
	spec, _ := stdlib.Lookup(importPath)
	own, borrowed, err := parseLibrary(spec)
	if err != nil {
		return nil, err
	}
	p := &Package{Path: importPath, Role: Model, Files: slices.Concat(own, borrowed)}
	if spec.Pure {
		p.Role = Library
	}
	ours := declaredIn(own)
	prune(borrowed, func(name string, _ ast.Node) bool { return ours[name] })

	imports := loaded{}
	for _, file := range p.Files {
		for _, spec := range file.Imports {
			if imports[pathOf(spec)], err = sharedPackage(pathOf(spec)); err != nil {
				return nil, err
			}
		}
	}
	for {
		errs := typeCheck(libraryFset, p, imports)
		broken := func(_ string, node ast.Node) bool {
			return slices.ContainsFunc(errs, func(e types.Error) bool { return node.Pos() <= e.Pos && e.Pos < node.End() })
		}
		if len(errs) == 0 {
			return p, nil
		}
		if !prune(borrowed, broken) {
			return nil, errs[0]
		}
	}
}

func parseLibrary(spec stdlib.Package) (own, borrowed []*ast.File, err error) {
	files, err := spec.Own()
	if err != nil {
		return nil, nil, err
	}
	if own, err = parseFiles(libraryFset, append(files, spec.Hosted()...)); err != nil {
		return nil, nil, err
	}
	if files, err = spec.Borrowed(); err != nil {
		return nil, nil, err
	}
	borrowed, err = parseFiles(libraryFset, files)
	return own, borrowed, err
}

func parseFiles(fset *token.FileSet, sources []stdlib.File) ([]*ast.File, error) {
	files := make([]*ast.File, len(sources))
	for i, source := range sources {
		var err error
		if files[i], err = parser.ParseFile(fset, source.Name, source.Text, parser.SkipObjectResolution); err != nil {
			return nil, err
		}
	}
	return files, nil
}
