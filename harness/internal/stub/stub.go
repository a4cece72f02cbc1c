// Package stub compares a solution with the stub that it started from.
package stub

import (
	"go/ast"
	"go/token"
	"strings"

	"turnstile/harness/internal/load"
)

// Untouched reports whether pkg is one file whose every function is panic("TODO..."). Comparing it
// with the kit's stub would not do, as that may have been filled in when the kit was built.
func Untouched(pkg *load.Package) bool {
	files, functions := 0, 0
	for _, file := range pkg.Files {
		if len(file.Decls) > 0 {
			files++
		}
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.FuncLit:
				return false
			case *ast.FuncDecl:
				functions++
				if !isPlaceholder(node.Body) {
					return false
				}
			}
		}
	}
	return files == 1 && functions > 0
}

func isPlaceholder(body *ast.BlockStmt) bool {
	if body == nil || len(body.List) != 1 {
		return false
	}
	statement, ok := body.List[0].(*ast.ExprStmt)
	if !ok {
		return false
	}
	call, ok := statement.X.(*ast.CallExpr)
	if !ok || len(call.Args) != 1 {
		return false
	}
	callee, _ := call.Fun.(*ast.Ident)
	text, _ := call.Args[0].(*ast.BasicLit)
	return callee.String() == "panic" && text != nil && text.Kind == token.STRING && strings.HasPrefix(text.Value[1:], "TODO")
}
