package load

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"sync"

	"turnstile/harness/internal/stdlib"
)

// library is one edition of the standard library. Each package is parsed and type-checked once, and
// then only read, by any number of programs.
type library struct {
	edition  stdlib.Edition
	mutex    sync.Mutex
	packages map[string]*Package // nil while a package's imports are being loaded
}

var (
	libraries   = [...]*library{{edition: stdlib.Basic}, {edition: stdlib.Full}, {edition: stdlib.Declared}} // by edition
	libraryFset = token.NewFileSet()
)

// libraryPositions is the number of positions set aside for libraryFset in each program's own set.
const libraryPositions = 1 << 29

// has reports whether the package can be imported, whether or not it can be run.
func (lib *library) has(importPath string) bool {
	return lib.edition.Has(importPath) || lib.edition == stdlib.Declared && stdlib.InToolchain(importPath)
}

// get returns a package that the library has.
func (lib *library) get(importPath string) (*Package, error) {
	lib.mutex.Lock()
	defer lib.mutex.Unlock()
	if lib.packages == nil {
		lib.packages = map[string]*Package{}
	}
	return lib.load(importPath)
}

// load returns nil for a package that is being loaded. Real Go has no import cycles, but a model may
// import what the real package is imported by.
func (lib *library) load(importPath string) (*Package, error) {
	if p, seen := lib.packages[importPath]; seen {
		return p, nil
	}
	lib.packages[importPath] = nil
	p, err := lib.assemble(importPath)
	if err != nil {
		delete(lib.packages, importPath)
		return nil, fmt.Errorf("loading the checker's %s: %w", importPath, err)
	}
	lib.packages[importPath] = p
	return p, nil
}

// assemble makes a package of what the checker can run of it and, in the Declared edition, of
// declarations for the rest.
func (lib *library) assemble(importPath string) (*Package, error) {
	spec, runs := stdlib.Lookup(importPath)
	p := &Package{Path: importPath, Role: Library}
	if runs && !spec.Pure {
		p.Role = Model
	}
	if runs {
		if err := lib.define(p, spec); err != nil {
			return nil, err
		}
	}
	if lib.edition == stdlib.Declared && stdlib.InToolchain(importPath) {
		return p, lib.declareRest(p, spec)
	}
	return p, nil
}

// define puts a package together from our own files and the toolchain's. Borrowed declarations give
// way to ours, and what then does not compile, for want of unsafe or of the runtime, is cut out. So a
// newer toolchain can at worst take something away, which is refused by name.
func (lib *library) define(p *Package, spec stdlib.Package) error {
	own, err := parseLibrary(spec.Own(lib.edition))
	if err != nil {
		return err
	}
	borrowed, err := parseLibrary(spec.Borrowed(lib.edition))
	if err != nil {
		return err
	}
	p.Files = slices.Concat(own, borrowed)
	ours := declaredIn(own)
	removeDeclarations(borrowed, func(name string, node ast.Node) bool { return ours[name] || lacksBody(node) })
	for { // each cut may break what used it, so check again until nothing is wrong
		removeImports(borrowed, lib.edition.Has)
		errs, err := lib.typeCheck(p)
		// A cut may leave a variable unused.
		errs = slices.DeleteFunc(errs, func(e types.Error) bool { return e.Soft && inFiles(borrowed, e.Pos) && isUnused(e) })
		if err != nil || len(errs) == 0 {
			return err
		}
		// In the Basic edition a whole function goes, so that its callers are refused before they run.
		if lib.edition > stdlib.Basic && cutStatements(borrowed, errs, p.Path) {
			continue
		}
		broken := func(_ string, node ast.Node) bool {
			return slices.ContainsFunc(errs, func(e types.Error) bool { return holds(node, e.Pos) })
		}
		if !removeDeclarations(borrowed, broken) {
			return errs[0]
		}
	}
}

func isUnused(e types.Error) bool { return strings.Contains(e.Msg, "and not used") }

// declareRest adds to p all that the real package exports and p lacks, as declarations alone.
func (lib *library) declareRest(p *Package, spec stdlib.Package) error {
	real, err := parseLibrary(spec.Real())
	if err != nil {
		return err
	}
	outline(real, p.declares)
	removeImports(real, func(importPath string) bool { return importPath == "unsafe" || lib.has(vendored(importPath)) })
	defined := p.Files
	p.Files = slices.Concat(defined, real)
	// An error in an outline spoils at most the type of what it declares: see [Loader.screenInvalid].
	errs, err := lib.typeCheck(p)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(errs, func(e types.Error) bool { return inFiles(defined, e.Pos) && !isUnused(e) }); i >= 0 {
		return errs[i]
	}
	for name, object := range p.Info.Defs {
		switch object.(type) {
		case *types.Var, *types.Func:
			if inFiles(real, name.Pos()) && isTopLevel(object) {
				p.lacks = append(p.lacks, object)
			}
		}
	}
	p.Info.InitOrder = slices.DeleteFunc(p.Info.InitOrder, func(init *types.Initializer) bool { return inFiles(real, init.Lhs[0].Pos()) })
	return nil
}

// declares reports whether p, if it has been type-checked, has a name or a "Type.Method".
func (p *Package) declares(name string) bool {
	if p.Types == nil {
		return false
	}
	name, method, isMethod := strings.Cut(name, ".")
	object := p.Types.Scope().Lookup(name)
	if object == nil || !isMethod {
		return object != nil
	}
	if _, isNamed := object.Type().(*types.Named); !isNamed || types.IsInterface(object.Type()) {
		return true // it can have no more methods
	}
	member, _, _ := types.LookupFieldOrMethod(object.Type(), true, p.Types, method)
	return member != nil
}

// vendored returns the path at which the toolchain keeps a package that its library imports.
func vendored(importPath string) string {
	if strings.HasPrefix(importPath, "golang.org/") {
		return "vendor/" + importPath
	}
	return importPath
}

// typeCheck loads the imports of p, and then checks it.
func (lib *library) typeCheck(p *Package) ([]types.Error, error) {
	imports := loaded{}
	for _, file := range p.Files {
		for _, spec := range file.Imports {
			if PathOf(spec) == "unsafe" {
				continue
			}
			imported, err := lib.load(vendored(PathOf(spec)))
			if err != nil {
				return nil, err
			}
			imports[PathOf(spec)] = imported
		}
	}
	return typeCheck(libraryFset, p, imports, LatestGo), nil
}

func parseLibrary(sources []stdlib.File, err error) ([]*ast.File, error) {
	if err != nil {
		return nil, err
	}
	return parseFiles(libraryFset, sources)
}

func parseFiles(fset *token.FileSet, sources []stdlib.File) ([]*ast.File, error) {
	files := make([]*ast.File, len(sources))
	for i, source := range sources {
		var err error
		if files[i], err = parser.ParseFile(fset, source.Name, source.Text, parser.SkipObjectResolution); err != nil {
			return nil, err
		}
		files[i].GoVersion = "" // a build constraint of the toolchain's is no reason to change the language
	}
	return files, nil
}
