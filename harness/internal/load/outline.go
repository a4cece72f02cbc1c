package load

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// outline reduces a package's files to the declarations of its API, less those that are defined
// elsewhere. What is left has no function bodies and no private state, and so needs few other packages.
func outline(files []*ast.File, defined func(name string) bool) {
	o := outliner{declarations: map[string][]ast.Node{}, kept: map[ast.Node]bool{}, wanted: map[string]bool{}}
	for _, file := range files {
		for _, decl := range file.Decls {
			o.index(decl, defined)
		}
	}
	for name := range o.declarations {
		if token.IsExported(name) {
			o.want(name)
		}
	}
	for _, file := range files {
		remove(file, func(node ast.Node) bool { return len(namesOf(node)) > 0 && !o.kept[node] })
	}
}

type outliner struct {
	declarations map[string][]ast.Node // by the name that needs them: a method goes with its type
	kept         map[ast.Node]bool
	wanted       map[string]bool
}

// index files a declaration under the names that need it, and strips a function of its body.
func (o *outliner) index(decl ast.Decl, defined func(name string) bool) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		name := namesOf(decl)[0]
		owner, method, isMethod := strings.Cut(name, ".")
		// An unexported method matters only if it seals an interface, and such methods take nothing.
		needless := isMethod && !token.IsExported(method) && decl.Type.Params.NumFields() > 0
		decl.Body = nil
		if !needless && !defined(name) && name != "init" {
			o.declarations[owner] = append(o.declarations[owner], decl)
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			// A constant's value may depend on its place in the group, so a group stays whole.
			var needed ast.Node = spec
			if decl.Tok == token.CONST {
				needed = decl
			}
			if values, ok := spec.(*ast.ValueSpec); ok {
				blank(values.Names, defined)
			}
			for _, name := range namesOf(spec) {
				if name != "_" && !defined(name) {
					o.declarations[name] = append(o.declarations[name], needed)
				}
			}
		}
	}
}

// blank renames to _ those of the names that are defined elsewhere.
func blank(names []*ast.Ident, defined func(name string) bool) {
	for _, name := range names {
		if defined(name.Name) {
			name.Name = "_"
		}
	}
}

// want keeps what declares a name, and all that this refers to.
func (o *outliner) want(name string) {
	if o.wanted[name] {
		return
	}
	o.wanted[name] = true
	for _, node := range o.declarations[name] {
		if !o.kept[node] {
			ast.Inspect(node, o.keep)
		}
	}
}

// keep strips a node of what no importer can see, before its children are visited.
func (o *outliner) keep(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.FuncDecl, *ast.GenDecl, *ast.TypeSpec, *ast.ValueSpec:
		o.kept[node] = true
	case *ast.Ident:
		o.want(node.Name)
	case *ast.SelectorExpr:
		ast.Inspect(node.X, o.keep)
		return false
	case *ast.Field:
		ast.Inspect(node.Type, o.keep)
		return false
	case *ast.StructType: // the types of unexported fields would bring in all the package's internals
		for _, field := range node.Fields.List {
			if len(field.Names) > 0 && !slices.ContainsFunc(field.Names, (*ast.Ident).IsExported) {
				field.Type = ast.NewIdent("int")
			}
		}
	case *ast.FuncLit: // "for {}" is a valid body whatever the results are
		node.Body.List = []ast.Stmt{&ast.ForStmt{Body: new(ast.BlockStmt)}}
	case *ast.CompositeLit: // only an array's type may depend on the elements
		if array, ok := node.Type.(*ast.ArrayType); !ok || array.Len == nil {
			node.Elts = nil
		}
	}
	return true
}
