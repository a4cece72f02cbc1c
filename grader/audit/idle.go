package audit

import (
	"go/ast"
	"go/types"
	"strings"
)

// The bodies of the two solutions that do no work.
const (
	doNothing    = ""
	blockForEver = "select {}"
)

// idle returns the stub with every body replaced by statement and a return of empty values.
// Constructors, which are the functions that return a pointer, only return.
func idle(stub *source, statement string) []byte {
	var edits []edit
	for _, decl := range stub.syntax.Decls {
		function, ok := decl.(*ast.FuncDecl)
		if !ok || function.Body == nil {
			continue
		}
		first := statement
		var results []string
		for _, result := range resultTypes(function.Type) {
			if pointer, ok := result.(*ast.StarExpr); ok {
				first = doNothing
				results = append(results, "new("+types.ExprString(pointer.X)+")")
			} else {
				results = append(results, "*new("+types.ExprString(result)+")")
			}
		}
		edits = append(edits, replace(function.Body, "{\n"+first+"\nreturn "+strings.Join(results, ", ")+"\n}"))
	}
	return stub.with(edits...)
}

func resultTypes(function *ast.FuncType) (results []ast.Expr) {
	if function.Results == nil {
		return nil
	}
	for _, field := range function.Results.List {
		for range max(1, len(field.Names)) {
			results = append(results, field.Type)
		}
	}
	return results
}
