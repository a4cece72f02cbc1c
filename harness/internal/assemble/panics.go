package assemble

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/types/typeutil"

	"turnstile/harness/internal/load"
)

// IsScenariosOwn reports whether a panic at pos, with none of the student's code on the stack, is
// the scenario's own doing. A call of the solution is not: New may have returned nil, or a type
// whose methods are those of an embedded mutex.
func IsScenariosOwn(program *load.Program, pos token.Pos) bool {
	for _, pkg := range program.Packages {
		for _, file := range pkg.Files {
			if pkg.Role == load.Scenario && file.FileStart <= pos && pos < file.FileEnd {
				path, _ := astutil.PathEnclosingInterval(file, pos, pos+1)
				return staysInScenario(pkg.Info, path)
			}
		}
	}
	return false
}

// staysInScenario reports whether the innermost operation on path has nothing to do with the solution.
func staysInScenario(info *types.Info, path []ast.Node) bool {
	for _, node := range path {
		switch node := node.(type) {
		case *ast.StarExpr, *ast.IndexExpr:
			return true
		case *ast.SelectorExpr:
			selection := info.Selections[node]
			return selection != nil && selection.Kind() == types.FieldVal
		case *ast.CallExpr:
			callee := typeutil.StaticCallee(info, node)
			return callee != nil && callee.Pkg().Name() == "scenario"
		}
	}
	return false
}
