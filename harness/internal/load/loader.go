package load

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"go/version"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/stdlib"
)

// Loader parses and type-checks packages, each once. It is not safe for concurrent use, and is of no
// further use after an error.
type Loader struct {
	Config
	fset     *token.FileSet
	ssa      *ssa.Program
	packages map[string]*Package // by import path; nil while a package's imports are being loaded
	sources  map[string][]byte
	lacks    map[types.Object]bool
	weigher  weigher
}

// New returns a Loader that has loaded nothing yet.
func New(config Config) *Loader {
	fset := token.NewFileSet()
	fset.AddFile("", libraryPositions, 0) // keeps this program's positions clear of the library's
	return &Loader{
		Config: config, fset: fset, weigher: weigher{global: map[string]*binding{}},
		packages: map[string]*Package{}, sources: map[string][]byte{}, lacks: map[types.Object]bool{},
	}
}

// Fset holds the positions of all that has been loaded.
func (l *Loader) Fset() *token.FileSet { return l.fset }

// Loaded reports whether a package has been loaded.
func (l *Loader) Loaded(importPath string) bool { return l.packages[importPath] != nil }

func (l *Loader) errorAt(pos token.Pos, role Role, format string, args ...any) *Error {
	at := l.fset.PositionFor(pos, false)
	return &Error{File: at.Filename, Line: at.Line, Cause: clip(fmt.Sprintf(format, args...)), Kit: role != Student}
}

// clip keeps a cause to one readable line, however much source it quotes.
func clip(cause string) string {
	const longest = 400
	cause = strings.ReplaceAll(cause, "\n\t", "; ")
	if len(cause) > longest {
		cause = strings.ToValidUTF8(cause[:longest], "") + "..."
	}
	return cause
}

// Package loads the package in folder, which must have a file, after all that it imports. It has no
// SSA until it is part of a [Loader.Program].
func (l *Loader) Package(importPath string, folder Folder) (*Package, error) {
	if p := l.packages[importPath]; p != nil {
		return p, nil
	}
	l.packages[importPath] = nil
	p := &Package{Path: importPath, Role: folder.Role}
	for _, name := range slices.Sorted(maps.Keys(folder.Files)) {
		file, err := l.parse(name, folder.Files[name], p.Role)
		if err != nil {
			return nil, err
		}
		p.Files = append(p.Files, file)
		l.sources[name] = folder.Files[name]
	}
	if err := l.inspect(l.Screen, p); err != nil {
		return nil, err
	}
	for _, file := range p.Files {
		if first := p.Files[0].Name; file.Name.Name != first.Name {
			return nil, l.errorAt(file.Name.Pos(), p.Role, "this file is in package %s, but %s is in package %s",
				file.Name.Name, l.fset.File(first.Pos()).Name(), first.Name)
		}
		for _, spec := range file.Imports {
			if err := l.resolve(p, spec); err != nil {
				return nil, err
			}
		}
	}
	if p.Role == Student && !folder.Dependency {
		if err := l.screenSize(p); err != nil {
			return nil, err
		}
	}
	if err := l.check(p, cmp.Or(folder.GoVersion, LatestGo)); err != nil {
		return nil, err
	}
	l.packages[importPath] = p
	return p, nil
}

// check type-checks p, whose imports have been loaded.
func (l *Loader) check(p *Package, goVersion string) error {
	if version.Compare(version.Lang(goVersion), LatestGo) > 0 {
		return l.errorAt(p.Files[0].Package, p.Role, "its go.mod asks for %s, and the checker knows Go up to %s", goVersion, LatestGo)
	}
	errs := typeCheck(l.fset, p, l.packages, goVersion)
	if err := l.inspect(l.Vet, p); err != nil {
		return err
	}
	if len(errs) > 0 {
		mistake := l.explain(p, errs)
		mistake.mayLack = true
		return mistake
	}
	return l.noteLacks(p)
}

// inspect shows a Student package to Config.Screen or Config.Vet, and returns the hook's refusal.
func (l *Loader) inspect(hook func(*token.FileSet, *Package) (token.Pos, string), p *Package) error {
	if hook == nil || p.Role != Student {
		return nil
	}
	if at, cause := hook(l.fset, p); cause != "" {
		return l.errorAt(at, p.Role, "%s", cause)
	}
	return nil
}

func (l *Loader) parse(name string, text []byte, role Role) (*ast.File, error) {
	mode := parser.SkipObjectResolution
	if role == Student {
		mode |= parser.ParseComments
	}
	file, err := parser.ParseFile(l.fset, name, text, mode)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		// Lines are counted afresh, since a //line comment may have changed those in the list.
		first := slices.MinFunc(list, func(a, b *scanner.Error) int { return cmp.Compare(a.Pos.Offset, b.Pos.Offset) })
		line := 1 + strings.Count(string(text[:min(first.Pos.Offset, len(text))]), "\n")
		return nil, &Error{File: name, Line: line, Cause: clip("syntax error: " + first.Msg), Kit: role != Student}
	}
	return file, err
}

// PathOf returns the path that an import names.
func PathOf(spec *ast.ImportSpec) string {
	importPath, _ := strconv.Unquote(spec.Path.Value) // the parser has checked the literal
	return importPath
}

// resolve loads the package that an import names, if the importer may have it.
func (l *Loader) resolve(importer *Package, spec *ast.ImportSpec) error {
	err := l.loadImport(importer, PathOf(spec))
	objection, refused := errors.AsType[Objection](err)
	if !refused {
		return err
	}
	mistake := l.errorAt(spec.Path.Pos(), importer.Role, "%s", objection)
	mistake.mayLack = stdlib.InToolchain(PathOf(spec))
	return mistake
}

func (l *Loader) loadImport(importer *Package, importPath string) error {
	if l.Admit != nil {
		if err := l.Admit(importer, importPath); err != nil {
			return err
		}
	}
	p, seen := l.packages[importPath]
	switch {
	case importPath == "unsafe" && l.Edition == stdlib.Declared:
		return nil
	case libraries[l.Edition].has(importPath):
		_, err := l.library(importPath)
		return err
	case stdlib.InToolchain(importPath):
		return Objection(fmt.Sprintf("the checker lacks package %s", importPath))
	case seen && p == nil:
		return Objection(fmt.Sprintf("import cycle: %s leads back to this package", importPath))
	case !seen:
		folder, err := l.Find(importPath)
		if err != nil {
			return err
		}
		if len(folder.Files) == 0 {
			return Objection(fmt.Sprintf("package %q is missing: its folder has no Go file", importPath))
		}
		if p, err = l.Package(importPath, folder); err != nil {
			return err
		}
	}
	// A main package can be imported only by its external tests, and by the generated main package that
	// runs a test, which has the role Model.
	if p.Types.Name() == "main" && importer.Role != Model && importer.Path != importPath+"_test" {
		return Objection(fmt.Sprintf("%q is a program, not an importable package", importPath))
	}
	return nil
}

// library adds a package of the standard library, after its imports.
func (l *Loader) library(importPath string) (*Package, error) {
	if p := l.packages[importPath]; p != nil {
		return p, nil
	}
	shared, err := libraries[l.Edition].get(importPath)
	if err != nil {
		return nil, err
	}
	for _, imported := range shared.Types.Imports() {
		if imported == types.Unsafe {
			continue
		}
		if _, err := l.library(imported.Path()); err != nil {
			return nil, err
		}
	}
	for _, file := range shared.Files {
		l.fset.AddExistingFiles(libraryFset.File(file.FileStart))
	}
	for _, object := range shared.lacks {
		l.lacks[object] = true
	}
	p := *shared // a copy, to hold this Loader's SSA
	l.packages[importPath] = &p
	return &p, nil
}

// loaded serves imports from packages that have been loaded.
type loaded map[string]*Package

func (packages loaded) Import(importPath string) (*types.Package, error) {
	if importPath == "unsafe" {
		return types.Unsafe, nil
	}
	if p := packages[importPath]; p != nil {
		return p.Types, nil
	}
	return nil, fmt.Errorf("%s is not loaded", importPath)
}

// typeCheck fills in p.Types and p.Info, and returns the errors in the order of the source.
func typeCheck(fset *token.FileSet, p *Package, imports loaded, goVersion string) []types.Error {
	var errs []types.Error
	config := types.Config{
		GoVersion: goVersion,
		Importer:  imports,
		Sizes:     types.SizesFor("gc", "amd64"),
		Error: func(err error) {
			// A message that starts with a tab only adds a position to the one before.
			if e, ok := errors.AsType[types.Error](err); ok && !strings.HasPrefix(e.Msg, "\t") {
				errs = append(errs, e)
			}
		},
	}
	p.Info = &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
	p.Types, _ = config.Check(p.Path, fset, p.Files, p.Info) // every error has gone to errs
	slices.SortStableFunc(errs, func(a, b types.Error) int { return cmp.Compare(a.Pos, b.Pos) })
	return errs
}
