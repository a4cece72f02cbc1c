package rules

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"

	"turnstile/harness/internal/load"
	"turnstile/harness/internal/stub"
)

// declaration is one top-level function, method, type, or line of variables or constants.
type declaration struct {
	node     ast.Node
	info     *types.Info
	receiver *declaration // of a method's type
	name     string       // of a function or a method
	variable bool         // it declares variables, and not constants
	atStart  bool         // runs when its package is initialised
}

// inspect visits every node of the declarations.
func inspect(code []*declaration, visit func(*types.Info, ast.Node)) {
	for _, d := range code {
		for node := range ast.Preorder(d.node) {
			visit(d.info, node)
		}
	}
}

// index holds the declarations of the student's packages.
type index struct {
	all      []*declaration // the solution's first
	byObject map[types.Object]*declaration
	// outside holds the names of the methods that the scenarios or the library may call.
	outside map[string]bool
}

// reach returns the declarations of solution, then those of other student packages that they need.
func reach(program *load.Program, solution *load.Package) []*declaration {
	x := index{
		byObject: map[types.Object]*declaration{},
		// These are in interfaces that addInterfaces does not see: error, and the unnamed ones of package errors.
		outside: map[string]bool{"Error": true, "Unwrap": true, "Is": true, "As": true},
	}
	maps.Copy(x.outside, stub.NamesInUse(program))
	x.addPackage(solution)
	own := slices.Clone(x.all)
	for _, pkg := range program.Packages {
		switch {
		case pkg.Role == load.Model || pkg.Role == load.Library:
			x.addInterfaces(pkg.Types)
		case pkg.Role == load.Student && pkg != solution:
			x.addPackage(pkg)
		}
	}
	reached := x.withInitialisers(own)
	return slices.DeleteFunc(x.all, func(d *declaration) bool { return !reached[d] })
}

// addInterfaces notes the methods that a package of the library may call through its named interfaces.
func (x *index) addInterfaces(pkg *types.Package) {
	for _, name := range pkg.Scope().Names() {
		if iface, ok := pkg.Scope().Lookup(name).Type().Underlying().(*types.Interface); ok {
			for method := range iface.Methods() {
				x.outside[method.Name()] = true
			}
		}
	}
}

func (x *index) addPackage(pkg *load.Package) {
	add := func(d *declaration, names ...*ast.Ident) {
		d.info = pkg.Info
		x.all = append(x.all, d)
		for _, name := range names {
			if object := pkg.Info.Defs[name]; object != nil {
				x.byObject[object] = d
			}
		}
	}
	methods := map[*declaration]*types.Named{}
	for _, file := range pkg.Files {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				d := &declaration{node: decl, name: decl.Name.Name, atStart: decl.Recv == nil && decl.Name.Name == "init"}
				add(d, decl.Name)
				if receiver := receiverOf(pkg.Info.Defs[decl.Name]); receiver != nil {
					methods[d] = receiver
				}
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					switch spec := spec.(type) {
					case *ast.TypeSpec:
						add(&declaration{node: spec}, spec.Name)
					case *ast.ValueSpec:
						_, variable := pkg.Info.Defs[spec.Names[0]].(*types.Var)
						add(&declaration{node: spec, variable: variable, atStart: variable && spec.Values != nil}, spec.Names...)
					}
				}
			}
		}
	}
	for method, receiver := range methods {
		method.receiver = x.byObject[receiver.Obj()]
	}
}

// withInitialisers returns what roots need. Initialisation code runs whether it is needed or not,
// but it can affect the solution only through a variable that both reach.
func (x *index) withInitialisers(roots []*declaration) map[*declaration]bool {
	reached := x.closure(roots...)
	pending := map[*declaration]map[*declaration]bool{}
	for _, d := range x.all {
		if d.atStart && !reached[d] {
			pending[d] = x.closure(d)
		}
	}
	for { // each initialiser that is added may bring more variables within reach
		before := len(roots)
		for initialiser, needs := range pending {
			if shareVariable(needs, reached) {
				roots = append(roots, initialiser)
				delete(pending, initialiser)
			}
		}
		if len(roots) == before {
			return reached
		}
		reached = x.closure(roots...)
	}
}

func shareVariable(a, b map[*declaration]bool) bool {
	for d := range a {
		if d.variable && b[d] {
			return true
		}
	}
	return false
}

// closure returns roots with all that they name, and the methods that may be called through an
// interface on the types that they name.
func (x *index) closure(roots ...*declaration) map[*declaration]bool {
	reached := map[*declaration]bool{}
	var unread []*declaration
	need := func(d *declaration) {
		if d != nil && !reached[d] {
			reached[d] = true
			unread = append(unread, d)
		}
	}
	for _, d := range roots {
		need(d)
	}
	dynamic := map[string]bool{} // the names of the interface methods that the reached code mentions
	for len(unread) > 0 {
		batch := unread
		unread = nil
		inspect(batch, func(info *types.Info, node ast.Node) {
			name, _ := node.(*ast.Ident)
			object := info.Uses[name]
			if function, ok := object.(*types.Func); ok {
				object = function.Origin()
				if isAbstract(function) {
					dynamic[name.Name] = true
				}
			}
			need(x.byObject[object])
		})
		if len(unread) > 0 {
			continue // methods take a pass over all the declarations, so they wait until nothing else is left
		}
		for _, d := range x.all {
			if reached[d.receiver] && (dynamic[d.name] || x.outside[d.name]) {
				need(d)
			}
		}
	}
	return reached
}

// receiverOf returns the type of which object is a method, or nil.
func receiverOf(object types.Object) *types.Named {
	method, ok := object.(*types.Func)
	if !ok || method.Signature().Recv() == nil {
		return nil
	}
	named, _ := pointee(method.Signature().Recv().Type()).(*types.Named)
	return named
}

// isAbstract reports whether function is a method of an interface.
func isAbstract(function *types.Func) bool {
	receiver := function.Signature().Recv()
	return receiver != nil && types.IsInterface(receiver.Type())
}

// pointee returns what t points to, or else t itself.
func pointee(t types.Type) types.Type {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return types.Unalias(t)
}
