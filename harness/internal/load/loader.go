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
	"io/fs"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"turnstile/harness/internal/stdlib"
)

// loader holds what one call of Load has read so far.
type loader struct {
	Request
	fset     *token.FileSet
	packages map[string]*Package // by import path; nil while a package's imports are being loaded
	order    []*Package          // each after its imports
	sources  map[string][]byte
	scale    scale
}

func newLoader(request Request) *loader {
	fset := token.NewFileSet()
	fset.AddFile("", libraryPositions, 0) // keeps this program's positions clear of the library's
	return &loader{
		Request: request, fset: fset,
		packages: map[string]*Package{}, sources: map[string][]byte{}, scale: scale{global: map[string]*binding{}},
	}
}

func (l *loader) errorAt(pos token.Pos, role Role, format string, args ...any) *Error {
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

// entry loads a package that the request names.
func (l *loader) entry(importPath string) (*Package, error) {
	role, files, err := l.find(importPath)
	if err != nil {
		return nil, err
	}
	if len(files) == 0 {
		dir, _ := folderOf(importPath)
		return nil, &Error{File: dir, Cause: "there is no Go file to check", Kit: role != Student}
	}
	return l.source(importPath, role, files)
}

// folderOf is the inverse of ImportPath.
func folderOf(importPath string) (dir string, ok bool) {
	if importPath == module {
		return ".", true
	}
	dir, ok = strings.CutPrefix(importPath, module+"/")
	return dir, ok && dir != "." && fs.ValidPath(dir)
}

// find returns the files of a package of the module. The folder alone decides whose they are, so
// that a submission cannot stand in for a scenario, nor the kit's stub for a submission.
func (l *loader) find(importPath string) (Role, map[string][]byte, error) {
	dir, ok := folderOf(importPath)
	if !ok {
		return Scenario, nil, nil
	}
	if files := filesIn(l.Scenario, dir, func(string) bool { return true }); len(files) > 0 {
		return Scenario, files, nil
	}
	if l.Program || importPath == l.Root || strings.HasPrefix(dir, "exercises/") {
		return Student, filesIn(l.Student, dir, compiled), nil
	}
	files, err := l.readKit(dir)
	return Scenario, files, err
}

func filesIn(all map[string][]byte, dir string, wanted func(base string) bool) map[string][]byte {
	files := map[string][]byte{}
	for name, text := range all {
		if path.Dir(name) == dir && wanted(path.Base(name)) {
			files[name] = text
		}
	}
	return files
}

// compiled reports whether go build reads a file of this name as Go.
func compiled(base string) bool {
	return strings.HasSuffix(base, ".go") && !strings.HasSuffix(base, "_test.go") && base[0] != '_' && base[0] != '.'
}

func (l *loader) readKit(dir string) (map[string][]byte, error) {
	if l.Kit == nil {
		return nil, nil
	}
	entries, err := fs.ReadDir(l.Kit, dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	files := map[string][]byte{}
	for _, entry := range entries {
		if name := path.Join(dir, entry.Name()); !entry.IsDir() && compiled(entry.Name()) {
			if files[name], err = fs.ReadFile(l.Kit, name); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// source loads a Student or Scenario package, after its imports.
func (l *loader) source(importPath string, role Role, files map[string][]byte) (*Package, error) {
	if p := l.packages[importPath]; p != nil {
		return p, nil
	}
	l.packages[importPath] = nil
	p := &Package{Path: importPath, Role: role}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, err := l.parse(name, files[name], role)
		if err != nil {
			return nil, err
		}
		p.Files = append(p.Files, file)
		l.sources[name] = files[name]
	}
	if role == Student {
		if err := l.screen(p); err != nil {
			return nil, err
		}
	}
	for _, file := range p.Files {
		if first := p.Files[0].Name; file.Name.Name != first.Name {
			return nil, l.errorAt(file.Name.Pos(), role, "this file is in package %s, but %s is in package %s",
				file.Name.Name, l.fset.File(first.Pos()).Name(), first.Name)
		}
		for _, spec := range file.Imports {
			if err := l.resolve(p, spec); err != nil {
				return nil, err
			}
		}
	}
	if role == Student {
		if err := l.screenSize(p); err != nil {
			return nil, err
		}
	}
	if errs := typeCheck(l.fset, p, l.packages); len(errs) > 0 {
		return nil, l.explain(p, errs)
	}
	l.add(p)
	return p, nil
}

func (l *loader) add(p *Package) {
	l.packages[p.Path] = p
	l.order = append(l.order, p)
}

func (l *loader) parse(name string, text []byte, role Role) (*ast.File, error) {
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

func pathOf(spec *ast.ImportSpec) string {
	importPath, _ := strconv.Unquote(spec.Path.Value) // the parser has checked the literal
	return importPath
}

// resolve loads the package that an import names, if the importer may have it.
func (l *loader) resolve(importer *Package, spec *ast.ImportSpec) error {
	importPath := pathOf(spec)
	refuse := func(format string, args ...any) error {
		return l.errorAt(spec.Path.Pos(), importer.Role, format, args...)
	}
	if cause := l.refusal(importer, importPath); cause != "" {
		return refuse("%s", cause)
	}
	if _, ok := stdlib.Lookup(importPath); ok {
		_, err := l.library(importPath)
		return err
	}
	if p, seen := l.packages[importPath]; seen && p == nil {
		return refuse("import cycle: %s leads back to this package", importPath)
	}
	role, files, err := l.find(importPath)
	if err != nil {
		return err
	}
	if len(files) == 0 {
		return refuse("package %q is missing: its folder has no Go file", importPath)
	}
	p, err := l.source(importPath, role, files)
	if err == nil && p.Types.Name() == "main" {
		return refuse("%q is a program, not an importable package", importPath)
	}
	return err
}

// library adds a package of the standard library to the program, after its imports.
func (l *loader) library(importPath string) (*Package, error) {
	if p := l.packages[importPath]; p != nil {
		return p, nil
	}
	shared, err := sharedPackage(importPath)
	if err != nil {
		return nil, err
	}
	for _, imported := range shared.Types.Imports() {
		if _, err := l.library(imported.Path()); err != nil {
			return nil, err
		}
	}
	for _, file := range shared.Files {
		l.fset.AddExistingFiles(libraryFset.File(file.FileStart))
	}
	p := *shared // a copy, to hold this program's SSA
	l.add(&p)
	return &p, nil
}

// loaded serves imports from packages that have been loaded.
type loaded map[string]*Package

func (packages loaded) Import(importPath string) (*types.Package, error) {
	if p := packages[importPath]; p != nil {
		return p.Types, nil
	}
	return nil, fmt.Errorf("%s is not loaded", importPath)
}

// typeCheck fills in p.Types and p.Info, and returns the errors in the order of the source.
func typeCheck(fset *token.FileSet, p *Package, imports loaded) []types.Error {
	var errs []types.Error
	config := types.Config{
		GoVersion: "go1.26",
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
