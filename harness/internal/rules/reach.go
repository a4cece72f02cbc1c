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
	receiver *declaration // of a method
	name     string       // of a method
	variable bool
	atStart  bool // runs when its package is initialised
}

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
		outside:  map[string]bool{"Error": true, "Unwrap": true, "Is": true, "As": true},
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
	for before := 0; before != len(roots); {
		before = len(roots)
		for initialiser, needs := range pending {
			if slices.ContainsFunc(slices.Collect(maps.Keys(needs)), func(d *declaration) bool { return d.variable && reached[d] }) {
				roots = append(roots, initialiser)
				delete(pending, initialiser)
			}
		}
		reached = x.closure(roots...)
	}
	return reached
}

// closure returns roots with all that they name, and the methods that may be called through an
// interface on the types that they name.
func (x *index) closure(roots ...*declaration) map[*declaration]bool {
	reached := map[*declaration]bool{}
	dynamic := map[string]bool{}
	for next := slices.Clone(roots); len(next) > 0; {
		current := next
		next = nil
		for _, d := range current {
			reached[d] = true
		}
		need := func(d *declaration) {
			if d != nil && !reached[d] {
				reached[d] = true
				next = append(next, d)
			}
		}
		inspect(current, func(info *types.Info, node ast.Node) {
			name, _ := node.(*ast.Ident)
			object := info.Uses[name]
			if function, ok := object.(*types.Func); ok {
				object = function.Origin()
				dynamic[name.Name] = dynamic[name.Name] || isAbstract(function)
			}
			need(x.byObject[object])
		})
		if len(next) > 0 {
			continue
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
