package rules

import (
	"go/ast"
	"go/types"
	"slices"

	"turnstile/harness/internal/load"
)

// typeArguments records what each type parameter may stand for, so that a channel of one can be
// judged: it either only signals, or could carry a buffer's items.
//
// A type parameter stands for whatever the student's code instantiates it with, so that a generic
// helper may make a channel of struct{}. Those that a scenario fills in stand for anything.
type typeArguments map[*types.TypeParam][]types.Type

// findTypeArguments collects the instantiations in the scenarios and in code.
func findTypeArguments(program *load.Program, code []*declaration) typeArguments {
	arguments := typeArguments{}
	bind := func(parameter *types.TypeParam, argument types.Type) {
		arguments[parameter] = append(arguments[parameter], argument)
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
	return arguments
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
func (arguments typeArguments) isSignal(t types.Type) bool {
	seen := map[types.Type]bool{} // a type such as "type C chan C" leads back to itself
	var carriesData func(t types.Type) bool
	carriesData = func(t types.Type) bool {
		t = types.Unalias(t)
		if seen[t] {
			return false
		}
		seen[t] = true
		if parameter, ok := t.(*types.TypeParam); ok {
			return slices.ContainsFunc(arguments[parameter], carriesData)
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
