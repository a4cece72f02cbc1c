package record

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// This file answers questions about the student's syntax trees.

// info returns the types of the package that a position is in, which must be the student's.
func (s *source) info(pos token.Pos) *types.Info { return s.infos[s.place(pos).File] }

func (s *source) objectOf(name *ast.Ident) types.Object { return s.info(name.Pos()).ObjectOf(name) }

func (s *source) typeOf(expr ast.Expr) types.Type { return s.info(expr.Pos()).TypeOf(expr) }

func (s *source) isConstant(expr ast.Expr) bool { return s.info(expr.Pos()).Types[expr].Value != nil }

func (s *source) callee(call *ast.CallExpr) types.Object {
	return typeutil.Callee(s.info(call.Pos()), call)
}

// kindOfReceiver classifies the receiver of a method. It is ordinary for a plain function.
func (s *source) kindOfReceiver(fn *types.Func) kind {
	if receiver := fn.Signature().Recv(); receiver != nil {
		return s.kindOfType(pointee(receiver.Type()))
	}
	return ordinary
}

// maxQuote is how much of an expression a sentence quotes.
const maxQuote = 80

// text returns a piece of source on one line.
func (s *source) text(node ast.Node) string {
	file := s.Fset.File(node.Pos())
	text := s.Sources[file.Name()][file.Offset(node.Pos()):file.Offset(node.End())]
	return plain.Line(strings.Join(strings.Fields(string(text[:min(len(text), trace.MaxLine)])), " "), maxQuote)
}

// quote returns a piece of source as a sentence quotes it.
func (s *source) quote(node ast.Node) string { return "`" + s.text(node) + "`" }

// path returns the nodes that enclose a position of the student's, the innermost first.
func (s *source) path(pos token.Pos) []ast.Node {
	at := s.place(pos)
	if at.Line == 0 {
		return nil
	}
	var path []ast.Node
	ast.Inspect(s.trees[at.File], func(node ast.Node) bool {
		inside := node != nil && node.Pos() <= pos && pos < node.End()
		if inside {
			path = append(path, node)
		}
		return inside
	})
	slices.Reverse(path)
	return path
}

// enclosing returns the innermost node of type N around a position, within one function.
func enclosing[N ast.Node](s *source, pos token.Pos) (node N, found bool) {
	for _, around := range s.path(pos) {
		if node, ok := around.(N); ok {
			return node, true
		}
		if _, isFunction := around.(*ast.FuncLit); isFunction {
			break
		}
	}
	return node, false
}

// inLoop reports whether a position is in a loop of its own function.
func (s *source) inLoop(pos token.Pos) bool {
	_, inFor := enclosing[*ast.ForStmt](s, pos)
	_, inRange := enclosing[*ast.RangeStmt](s, pos)
	return inFor || inRange
}

// termAt returns the term of a condition that a position is in, or nil.
func (s *source) termAt(pos token.Pos) *term {
	at := s.place(pos)
	if at.Line == 0 {
		return nil
	}
	terms := s.terms[at.File]
	i, found := slices.BinarySearchFunc(terms, pos, func(t *term, pos token.Pos) int { return int(t.Pos() - pos) })
	if !found {
		i--
	}
	if i >= 0 && pos < terms[i].End() {
		return terms[i]
	}
	return nil
}

// decoration matches the numbers and indices in the name of a variable.
var decoration = regexp.MustCompile(`#\d+|\[[^]]*]`)

// lastName returns the last name in that of a variable: "wake" for "node#2.wake[1]".
func lastName(name string) string {
	name = decoration.ReplaceAllString(name, "")
	return name[strings.LastIndex(name, ".")+1:]
}

// ownAdd returns the call of Add with which the function of a go statement counts itself in a WaitGroup, or
// nil. A function does that if it calls both Add and Done, and starts no goroutine that the Add could be
// for.
func (s *source) ownAdd(statement *ast.GoStmt) *ast.CallExpr {
	var body *ast.BlockStmt
	if literal, ok := statement.Call.Fun.(*ast.FuncLit); ok {
		body = literal.Body
	} else if fn, ok := s.callee(statement.Call).(*types.Func); ok && s.functions[fn.Origin()] != nil {
		body = s.functions[fn.Origin()].Body
	} else {
		return nil
	}
	calls, starts := map[string]*ast.CallExpr{}, false
	for node := range ast.Preorder(body) {
		switch node := node.(type) {
		case *ast.GoStmt:
			starts = true
		case *ast.CallExpr:
			if method, ok := s.callee(node).(*types.Func); ok && s.kindOfReceiver(method) == waitGroup && calls[method.Name()] == nil {
				calls[method.Name()] = node
			}
		}
	}
	if starts || calls["Done"] == nil {
		return nil
	}
	return calls["Add"]
}
