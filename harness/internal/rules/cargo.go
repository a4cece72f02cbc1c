package rules

import (
	"go/ast"
	"go/types"
	"slices"

	"turnstile/harness/internal/load"
)

// cargo tells channels that only signal from those that could carry a buffer's items.
//
// A type parameter stands for whatever the student's code instantiates it with, so that a generic
// helper may make a channel of struct{}. Those that a scenario fills in stand for anything.
type cargo struct {
	arguments map[*types.TypeParam][]types.Type
}

func newCargo(program *load.Program, code []*declaration) *cargo {
	c := &cargo{arguments: map[*types.TypeParam][]types.Type{}}
	bind := func(parameter *types.TypeParam, argument types.Type) {
		c.arguments[parameter] = append(c.arguments[parameter], argument)
	}
	for _, pkg := range program.Packages {
		if pkg.Role != load.Scenario {
			continue
		}
		for name := range pkg.Info.Instances {
			for parameter := range parametersOf(pkg.Info.Uses[name]).TypeParams() {
				bind(parameter, types.Universe.Lookup("any").Type())
			}
		}
	}
	inspect(code, func(info *types.Info, node ast.Node) {
		name, _ := node.(*ast.Ident)
		if instance, ok := info.Instances[name]; ok {
			parameters := parametersOf(info.Uses[name])
			for i := range min(parameters.Len(), instance.TypeArgs.Len()) {
				bind(parameters.At(i), instance.TypeArgs.At(i))
			}
		}
		// A method declares its receiver's type parameters afresh.
		if receiver := receiverOf(info.Defs[name]); receiver != nil {
			parameters := info.Defs[name].(*types.Func).Signature().RecvTypeParams()
			for i := range parameters.Len() {
				bind(parameters.At(i), receiver.Origin().TypeParams().At(i))
			}
		}
	})
	return c
}

// parametersOf returns the type parameters of a function, a type or an alias.
func parametersOf(object types.Object) *types.TypeParamList {
	if object != nil {
		if generic, ok := object.Type().(interface{ TypeParams() *types.TypeParamList }); ok {
			return generic.TypeParams()
		}
	}
	return nil
}

// isSignal reports whether t is struct{}, bool, an integer or a channel of such.
func (c *cargo) isSignal(t types.Type) bool {
	seen := map[types.Type]bool{}
	var carriesData func(t types.Type) bool
	carriesData = func(t types.Type) bool {
		if t = types.Unalias(t); seen[t] {
			return false
		}
		seen[t] = true
		if parameter, ok := t.(*types.TypeParam); ok {
			return slices.ContainsFunc(c.arguments[parameter], carriesData)
		}
		switch t := t.Underlying().(type) {
		case *types.Basic:
			return t.Info()&(types.IsBoolean|types.IsInteger) == 0
		case *types.Struct:
			return t.NumFields() > 0
		case *types.Chan:
			return carriesData(t.Elem())
		}
		return true
	}
	return !carriesData(t)
}
