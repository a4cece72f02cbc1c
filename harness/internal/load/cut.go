package load

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// Many a function of the toolchain needs reflection or the runtime on one rare path only, as
// fmt.Sscan does for a type that it does not know. Just that path is cut, and the rest runs.

// cutStatements replaces each statement that has an error, and the rest of its block, with a refusal
// at run time. It reports whether any error was in a statement.
func cutStatements(files []*ast.File, errs []types.Error, pkgPath string) (changed bool) {
	for _, file := range files {
		// From the last error to the first, so that each is still in its own statement.
		for _, e := range slices.Backward(errs) {
			list, i := statementAt(file, e.Pos)
			if list == nil || isRefusal((*list)[i]) {
				continue
			}
			what := "this use of " + pkgPath
			if name, undefined := strings.CutPrefix(e.Msg, "undefined: "); undefined {
				what += ", which needs " + name
			}
			*list = append((*list)[:i], refusal((*list)[i], what))
			importMachine(file)
			changed = true
		}
	}
	return changed
}

// statementAt returns the innermost list of statements of which one holds pos, and that one's index.
func statementAt(file *ast.File, pos token.Pos) (list *[]ast.Stmt, index int) {
	ast.Inspect(file, func(node ast.Node) bool {
		if node == nil || !holds(node, pos) {
			return false
		}
		var inner *[]ast.Stmt
		switch node := node.(type) {
		case *ast.BlockStmt:
			inner = &node.List
		case *ast.CaseClause:
			inner = &node.Body
		case *ast.CommClause:
			inner = &node.Body
		default:
			return true
		}
		i := slices.IndexFunc(*inner, func(s ast.Stmt) bool { return holds(s, pos) })
		if i >= 0 && !isClause((*inner)[i]) {
			list, index = inner, i
		}
		return true
	})
	return list, index
}

func isClause(s ast.Stmt) bool {
	switch s.(type) {
	case *ast.CaseClause, *ast.CommClause:
		return true
	}
	return false
}

// machineName is no identifier, so it hides nothing that the file declares.
const machineName = "(machine)"

// refusal returns `for { machine.Unsupported(what) }`, which counts as a terminating statement. It
// has the position of the statement that it replaces.
func refusal(replaced ast.Stmt, what string) ast.Stmt {
	call := &ast.CallExpr{
		Fun:  &ast.SelectorExpr{X: ast.NewIdent(machineName), Sel: ast.NewIdent("Unsupported")},
		Args: []ast.Expr{&ast.BasicLit{Kind: token.STRING, Value: strconv.Quote(what)}},
	}
	return &ast.ForStmt{For: replaced.Pos(), Body: &ast.BlockStmt{List: []ast.Stmt{&ast.ExprStmt{X: call}}, Rbrace: replaced.End() - 1}}
}

// isRefusal tells a refusal from a loop of the source by the brace that it lacks.
func isRefusal(s ast.Stmt) bool {
	loop, ok := s.(*ast.ForStmt)
	return ok && !loop.Body.Lbrace.IsValid()
}

func importMachine(file *ast.File) {
	if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return localName(spec) == machineName }) {
		return
	}
	spec := &ast.ImportSpec{Name: ast.NewIdent(machineName), Path: &ast.BasicLit{Kind: token.STRING, Value: strconv.Quote(MachinePath)}}
	file.Imports = append(file.Imports, spec)
	file.Decls = slices.Insert(file.Decls, 0, ast.Decl(&ast.GenDecl{Tok: token.IMPORT, Specs: []ast.Spec{spec}}))
}
