package audit

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// role is what a statement does for synchronisation, going by its form and its names. A wrong guess
// costs no more than a dull mutant.
type role uint8

const (
	plainCode role = 0
	acquires  role = 1 << iota
	releases
	otherCall // may well synchronise: a helper of the solution's own, say
)

var roleOfCall = map[string]role{
	"lock": acquires, "rlock": acquires, "wait": acquires, "park": acquires, "enter": acquires, "acquire": acquires,
	"unlock": releases, "runlock": releases, "signal": releases, "signaln": releases, "broadcast": releases,
	"unpark": releases, "leave": releases, "release": releases, "clear": releases, "store": releases,
	"close": releases, "done": releases,
}

func roleOf(statement ast.Stmt) role {
	switch statement := statement.(type) {
	case *ast.SendStmt:
		return acquires | releases // a channel serves as a lock either way round
	case *ast.DeferStmt:
		return otherCall
	case *ast.ExprStmt:
		call, ok := statement.X.(*ast.CallExpr)
		if !ok {
			return acquires | releases // a receive
		}
		if isIncidental(call) {
			return plainCode
		}
		if role, ok := roleOfCall[strings.ToLower(calleeName(call))]; ok {
			return role
		}
		return otherCall
	}
	return plainCode
}

// isIncidental reports whether call prints, pauses or is a built-in function other than close.
func isIncidental(call *ast.CallExpr) bool {
	first, _, _ := strings.Cut(types.ExprString(call.Fun), ".")
	return slices.Contains([]string{"fmt", "log", "runtime", "time"}, first) ||
		first != "close" && types.Universe.Lookup(first) != nil
}

// isMovable reports whether it could matter, short of dead code, on which side of a lock a plain
// statement stands.
func isMovable(statement ast.Stmt) bool {
	switch statement := statement.(type) {
	case *ast.ReturnStmt, *ast.BranchStmt, *ast.DeclStmt, *ast.LabeledStmt, *ast.ExprStmt:
		return false
	case *ast.AssignStmt:
		call, ok := statement.Rhs[0].(*ast.CallExpr)
		return !ok || statement.Tok != token.DEFINE || calleeName(call) != "make"
	}
	return true
}

func calleeName(call *ast.CallExpr) string {
	switch callee := call.Fun.(type) {
	case *ast.Ident:
		return callee.Name
	case *ast.SelectorExpr:
		return callee.Sel.Name
	}
	return ""
}
