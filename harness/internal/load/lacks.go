package load

import (
	"go/ast"
	"go/token"
	"go/types"
	"sync"

	"golang.org/x/tools/go/ast/astutil"

	"turnstile/harness/internal/stdlib"
)

// explain reports the first type error. Valid Go that the checker lacks comes before all else, since
// other errors may only follow from it.
func (l *Loader) explain(p *Package, errs []types.Error) *Error {
	const mostExamined = 20 // each costs a search of the syntax, and a file may have thousands
	for _, e := range errs[:min(len(errs), mostExamined)] {
		if member := lacking(p, e.Pos); member != "" {
			return l.errorAt(e.Pos, p.Role, "the checker lacks %s", member)
		}
	}
	return l.errorAt(errs[0].Pos, p.Role, "%s", errs[0].Msg)
}

// lacking returns the member of the real library that an unresolved name at pos stands for, or "".
func lacking(p *Package, pos token.Pos) string {
	for _, file := range p.Files {
		if pos < file.FileStart || pos >= file.FileEnd {
			continue
		}
		enclosing, _ := astutil.PathEnclosingInterval(file, pos, pos+1)
		name, ok := enclosing[0].(*ast.Ident)
		if !ok || !name.IsExported() || p.Info.Uses[name] != nil {
			continue
		}
		if selector, ok := enclosing[1].(*ast.SelectorExpr); ok && selector.Sel == name {
			return lackingSelection(p.Info, selector)
		}
		for _, spec := range file.Imports {
			if spec.Name != nil && spec.Name.Name == "." && realNames(PathOf(spec))[name.Name] {
				return PathOf(spec) + "." + name.Name
			}
		}
	}
	return ""
}

func lackingSelection(info *types.Info, selector *ast.SelectorExpr) string {
	if qualifier, ok := selector.X.(*ast.Ident); ok {
		if imported, ok := info.Uses[qualifier].(*types.PkgName); ok {
			return ifReal(imported.Imported(), selector.Sel.Name)
		}
	}
	return lackingMethod(info.TypeOf(selector.X), selector.Sel.Name, map[types.Type]bool{})
}

// lackingMethod looks for a method in t and in the types that it embeds.
func lackingMethod(t types.Type, name string, seen map[types.Type]bool) string {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if t == nil || seen[t] {
		return ""
	}
	seen[t] = true
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil {
		if member := ifReal(named.Obj().Pkg(), named.Obj().Name()+"."+name); member != "" {
			return member
		}
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if field.Embedded() {
				if member := lackingMethod(field.Type(), name, seen); member != "" {
					return member
				}
			}
		}
	}
	return ""
}

func ifReal(pkg *types.Package, name string) string {
	if realNames(pkg.Path())[name] {
		return pkg.Name() + "." + name
	}
	return ""
}

var realNamesByPath sync.Map // import path -> map[string]bool

// realNames returns what the toolchain declares in a package of the library, if it can be read.
func realNames(importPath string) map[string]bool {
	spec, ok := stdlib.Lookup(importPath)
	if !ok {
		return nil
	}
	if names, ok := realNamesByPath.Load(importPath); ok {
		return names.(map[string]bool)
	}
	sources, _ := spec.Real()
	files, _ := parseFiles(token.NewFileSet(), sources)
	names := declaredIn(files)
	realNamesByPath.Store(importPath, names)
	return names
}
