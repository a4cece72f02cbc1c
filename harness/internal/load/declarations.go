package load

import (
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strings"
)

// namesOf returns what a function declaration or a spec declares. A method is named "Type.Method".
func namesOf(node ast.Node) []string {
	var names []string
	switch node := node.(type) {
	case *ast.FuncDecl:
		if node.Recv != nil && len(node.Recv.List) > 0 {
			return []string{baseName(node.Recv.List[0].Type) + "." + node.Name.Name}
		}
		return []string{node.Name.Name}
	case *ast.TypeSpec:
		return []string{node.Name.Name}
	case *ast.ValueSpec:
		for _, name := range node.Names {
			names = append(names, name.Name)
		}
	}
	return names
}

// baseName returns T for a receiver such as *T[K].
func baseName(receiver ast.Expr) string {
	for node := range ast.Preorder(receiver) {
		if name, ok := node.(*ast.Ident); ok {
			return name.Name
		}
	}
	return ""
}

// declaredIn returns the names of the files' top-level declarations.
func declaredIn(files []*ast.File) map[string]bool {
	declared := map[string]bool{}
	note := func(node ast.Node) {
		for _, name := range namesOf(node) {
			declared[name] = name != "_"
		}
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			note(decl)
			if group, ok := decl.(*ast.GenDecl); ok {
				for _, spec := range group.Specs {
					note(spec)
				}
			}
		}
	}
	return declared
}

func holds(node ast.Node, pos token.Pos) bool { return node.Pos() <= pos && pos < node.End() }

func inFiles(files []*ast.File, pos token.Pos) bool {
	return slices.ContainsFunc(files, func(file *ast.File) bool { return file.FileStart <= pos && pos <= file.FileEnd })
}

func lacksBody(node ast.Node) bool {
	f, isFunc := node.(*ast.FuncDecl)
	return isFunc && f.Body == nil
}

// removeDeclarations removes the unwanted functions and specs, and reports whether there were any.
func removeDeclarations(files []*ast.File, unwanted func(name string, node ast.Node) bool) (changed bool) {
	for _, file := range files {
		remove(file, func(node ast.Node) bool {
			gone := slices.ContainsFunc(namesOf(node), func(name string) bool { return unwanted(name, node) })
			changed = changed || gone
			return gone
		})
	}
	return changed
}

// removeImports removes the imports that are not available, or that nothing uses any more.
func removeImports(files []*ast.File, available func(importPath string) bool) {
	for _, file := range files {
		used := qualifiers(file)
		file.Imports = slices.DeleteFunc(file.Imports, func(spec *ast.ImportSpec) bool {
			return !used[localName(spec)] || !available(PathOf(spec))
		})
		remove(file, func(node ast.Node) bool {
			spec, isImport := node.(*ast.ImportSpec)
			return isImport && !slices.Contains(file.Imports, spec)
		})
	}
}

// localName returns the name by which a file knows a package of the standard library.
func localName(spec *ast.ImportSpec) string {
	if spec.Name != nil {
		return spec.Name.Name
	}
	return path.Base(strings.TrimSuffix(PathOf(spec), "/v2"))
}

func remove(file *ast.File, gone func(ast.Node) bool) {
	file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
		group, ok := decl.(*ast.GenDecl)
		if !ok {
			return gone(decl)
		}
		group.Specs = slices.DeleteFunc(group.Specs, func(spec ast.Spec) bool { return gone(spec) })
		return len(group.Specs) == 0
	})
}

// qualifiers returns the names that stand before a dot somewhere in the file.
func qualifiers(file *ast.File) map[string]bool {
	names := map[string]bool{}
	for node := range ast.Preorder(file) {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			if name, ok := selector.X.(*ast.Ident); ok {
				names[name.Name] = true
			}
		}
	}
	return names
}
