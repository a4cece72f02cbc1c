package audit

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

// Mutant is a right solution with one small change.
type Mutant struct {
	// Name says what was changed in which file and function. It holds no line number, so that it
	// outlasts edits elsewhere: "turnstile.go: Barrier.Wait: drop `b.mutex.Wait()`".
	Name string
	Line int
	Solution
}

// mutator collects the mutants of one file.
type mutator struct {
	*source
	file    string
	prefix  string // of the names of the current declaration's mutants
	seen    map[string]int
	mutants []Mutant
}

// mutate returns the mutants of a solution, whose names begin with label. Some will not compile.
func mutate(solution Solution, label string) ([]Mutant, error) {
	parsed, err := parseSource(solution.File, solution.Source)
	if err != nil {
		return nil, err
	}
	m := &mutator{source: parsed, file: solution.File, seen: map[string]int{}}
	for _, decl := range parsed.syntax.Decls {
		m.prefix = label + ": "
		if function, ok := decl.(*ast.FuncDecl); ok {
			m.prefix += functionName(function) + ": "
		}
		for node := range ast.Preorder(decl) {
			m.visit(node)
		}
	}
	return m.mutants, nil
}

func functionName(function *ast.FuncDecl) string {
	if function.Recv.NumFields() == 0 {
		return function.Name.Name
	}
	receiver, _, _ := strings.Cut(types.ExprString(function.Recv.List[0].Type), "[")
	return strings.TrimPrefix(receiver, "*") + "." + function.Name.Name
}

func (m *mutator) add(change string, edits ...edit) {
	name := m.prefix + change
	m.seen[name]++
	if m.seen[name] > 1 {
		name += fmt.Sprintf(" (%d)", m.seen[name])
	}
	line := m.lines.Line(edits[0].from)
	m.mutants = append(m.mutants, Mutant{name, line, Solution{File: m.file, Source: m.with(edits...)}})
}

var otherComparison = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.LSS: token.LEQ, token.LEQ: token.LSS,
	token.GTR: token.GEQ, token.GEQ: token.GTR,
}

func (m *mutator) visit(node ast.Node) {
	switch node := node.(type) {
	case *ast.BlockStmt:
		m.reorder(node.List)
	case *ast.CaseClause:
		m.reorder(node.Body)
	case *ast.CommClause:
		m.reorder(node.Body)
	case *ast.BinaryExpr:
		if other, ok := otherComparison[node.Op]; ok {
			m.add(fmt.Sprintf("%s for %s in %s", other, node.Op, m.quote(node)),
				edit{node.OpPos, node.OpPos + token.Pos(len(node.Op.String())), other.String()})
		}
	case *ast.ForStmt:
		if node.Cond != nil && node.Init == nil && node.Post == nil {
			m.add("if for the loop on "+m.quote(node.Cond), edit{node.For, node.Cond.Pos(), "if "})
		}
	case *ast.CallExpr:
		m.changeCall(node)
	case *ast.KeyValueExpr:
		if _, isName := node.Value.(*ast.Ident); isName || isNumber(node.Value) {
			m.changeValue(node, node.Value)
		}
	case *ast.AssignStmt:
		if node.Tok == token.DEFINE && isNumber(node.Rhs[0]) {
			m.changeValue(node, node.Rhs[0])
		}
	}
}

func (m *mutator) changeCall(call *ast.CallExpr) {
	switch name := calleeName(call); {
	case name == "Broadcast":
		m.add("Signal for Broadcast in "+m.quote(call), edit{call.Fun.End() - token.Pos(len(name)), call.Fun.End(), "Signal"})
	case (name == "NewSemaphore" || name == "SignalN") && len(call.Args) == 1:
		m.changeValue(call, call.Args[0])
	case name == "make" && len(call.Args) > 0:
		if _, isChannel := call.Args[0].(*ast.ChanType); isChannel && len(call.Args) == 1 {
			m.add("one more in "+m.quote(call), edit{call.Rparen, call.Rparen, ", 1"})
		} else if isChannel {
			m.changeValue(call, call.Args[1])
		}
	}
}

// changeValue makes an initial value, which stands in context, one more and one less, or flips it.
func (m *mutator) changeValue(context ast.Node, value ast.Expr) {
	text := m.textOf(value)
	if text == "true" || text == "false" {
		m.add("the opposite in "+m.quote(context), replace(value, strconv.FormatBool(text == "false")))
		return
	}
	m.add("one more in "+m.quote(context), replace(value, "("+text+")+1"))
	if text != "0" {
		m.add("one less in "+m.quote(context), replace(value, "("+text+")-1"))
	}
}

func isNumber(value ast.Expr) bool {
	literal, ok := value.(*ast.BasicLit)
	return ok && literal.Kind == token.INT
}

// reorder drops each synchronising statement, swaps it with a synchronising neighbour, and moves
// plain neighbours out of the section that it opens or closes.
func (m *mutator) reorder(list []ast.Stmt) {
	repeats := func(i int) bool { return i > 0 && m.textOf(list[i-1]) == m.textOf(list[i]) }
	for i, statement := range list {
		if roleOf(statement) != plainCode && !repeats(i) {
			m.add("drop "+m.quote(statement), replace(statement, ""))
		}
	}
	// Where a defer statement stands says nothing of when its call is made.
	list = slices.DeleteFunc(slices.Clone(list), func(s ast.Stmt) bool { _, ok := s.(*ast.DeferStmt); return ok })
	for i := 1; i < len(list); i++ {
		a, b := list[i-1], list[i]
		var change string
		switch first, second := roleOf(a), roleOf(b); {
		case repeats(i):
			continue
		case first != plainCode && second != plainCode:
			change = "swap " + m.quote(a) + " and " + m.quote(b)
		case first&acquires != 0 && isMovable(b):
			change = "move " + m.quote(b) + " before " + m.quote(a)
		case second&releases != 0 && isMovable(a):
			change = "move " + m.quote(a) + " after " + m.quote(b)
		default:
			continue
		}
		m.add(change, replace(a, m.textOf(b)), replace(b, m.textOf(a)))
	}
}
