package record

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"turnstile/harness/trace"
)

// condition is what an if, a for or a case of a switch without a tag tests.
type condition struct {
	expr ast.Expr
	at   trace.Place
	// ifTrue and ifFalse are the operations that are reached only with that outcome.
	ifTrue, ifFalse []operation
	loops           bool // it is a for statement's
}

// guarded returns the operations that an outcome leads to.
func (c *condition) guarded(outcome bool) []operation {
	if outcome {
		return c.ifTrue
	}
	return c.ifFalse
}

// term is a part of a condition between its && and ||, which is tested by one jump.
type term struct {
	ast.Expr
	of *condition
	// decides gives, for each value of the term that settles the whole condition, the condition's value.
	decides map[bool]bool
}

// isBare reports whether the term is a name that is its whole condition, as in "if ok" or "if !ok".
func (t *term) isBare() bool {
	_, isName := t.Expr.(*ast.Ident)
	return isName && len(t.decides) == 2 && t.End() == t.of.expr.End() && t.Pos()-t.of.expr.Pos() <= token.Pos(len("!"))
}

// operation is a statement that may wait for another goroutine, or let one go on.
type operation struct {
	at             trace.Place
	waits, signals bool   // an operation on a channel may do both
	on             string // the last name in its operand: "forks" for t.forks[i]
	kind           kind
	viaLocal       bool // its operand is a local variable, which may stand for any of its kind
}

func isWait(o operation) bool { return o.waits }

// concerns reports whether the operation may be one on v, which goes by the given name.
func (o operation) concerns(v *variable, name string) bool {
	return o.kind == v.kind && (o.viaLocal || o.on == lastName(name))
}

// indexConditions finds the conditions of a file, and for each the operations that either outcome leads to.
// That lets a hint say which wait or signal a test has skipped.
func (s *source) indexConditions(file *ast.File) {
	ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
		switch node := node.(type) {
		case *ast.IfStmt:
			c := s.addCondition(node.Cond)
			c.ifTrue, c.ifFalse = s.operations(node.Body, 0), s.operations(node.Else, 0)
			if terms := s.terms[c.at.File]; len(node.Body.List) > 0 && terms[len(terms)-1].isBare() {
				s.bare[s.place(node.Body.List[0].Pos())] = terms[len(terms)-1]
			}
			if jump := lastJump(node.Body); jump != nil {
				c.ifFalse = append(c.ifFalse, s.skippedBy(jump, node, stack)...)
			}
		case *ast.ForStmt:
			if node.Cond != nil {
				c := s.addCondition(node.Cond)
				c.loops, c.ifTrue = true, s.operations(node.Body, 0)
				// A spin loop has no operation that waits, but going round again is its way of waiting.
				if node.Post == nil && !slices.ContainsFunc(c.ifTrue, isWait) && s.maySpin(node.Body) && !advances(node) {
					c.ifTrue = append(c.ifTrue, operation{at: c.at, waits: true})
				}
			}
		case *ast.CaseClause:
			if within, ok := stack[len(stack)-2].(*ast.SwitchStmt); ok && within.Tag == nil && len(node.List) == 1 {
				s.addCondition(node.List[0]).ifTrue = s.operations(&ast.BlockStmt{List: node.Body}, 0)
			}
		}
		return true
	})
}

func (s *source) addCondition(expr ast.Expr) *condition {
	c := &condition{expr: expr, at: s.place(expr.Pos())}
	s.addTerms(c, expr, map[bool]bool{true: true, false: false})
	return c
}

// addTerms splits a part of c into terms, from left to right. The map says which values of that part settle
// c, and to what. In "a && b" only a false a does, while b does either way.
func (s *source) addTerms(c *condition, expr ast.Expr, decides map[bool]bool) {
	switch e := ast.Unparen(expr).(type) {
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			negated := map[bool]bool{}
			for value, outcome := range decides {
				negated[!value] = outcome
			}
			s.addTerms(c, e.X, negated)
			return
		}
	case *ast.BinaryExpr:
		if e.Op == token.LAND || e.Op == token.LOR {
			shortCut, left := e.Op == token.LOR, map[bool]bool{}
			if outcome, settles := decides[shortCut]; settles {
				left[shortCut] = outcome
			}
			s.addTerms(c, e.X, left)
			s.addTerms(c, e.Y, decides)
			return
		}
	}
	s.terms[c.at.File] = append(s.terms[c.at.File], &term{expr, c, decides})
}

// lastJump returns the return, break or continue with which a block ends, or nil.
func lastJump(block *ast.BlockStmt) ast.Stmt {
	if len(block.List) > 0 {
		switch last := block.List[len(block.List)-1].(type) {
		case *ast.ReturnStmt, *ast.BranchStmt:
			return last
		}
	}
	return nil
}

// skippedBy lists the operations after an if statement that its jump avoids. If that leaves an endless
// loop, going round again counts as waiting.
func (s *source) skippedBy(jump ast.Stmt, statement *ast.IfStmt, stack []ast.Node) []operation {
	block, ok := stack[len(stack)-1].(*ast.BlockStmt)
	if !ok {
		return nil
	}
	rest := block.List[slices.Index(block.List, ast.Stmt(statement))+1:]
	// What the jump's own block does too, as an Unlock before a return, is not avoided.
	own := s.operations(statement.Body, 0)
	skipped := slices.DeleteFunc(s.operations(&ast.BlockStmt{List: rest}, 0), func(o operation) bool {
		return slices.ContainsFunc(own, func(p operation) bool { return p.on == o.on && p.signals && o.kind != channel })
	})
	branch, isBranch := jump.(*ast.BranchStmt)
	if len(stack) < 2 || isBranch && branch.Tok != token.BREAK || slices.ContainsFunc(skipped, isWait) {
		return skipped
	}
	if loop, ok := stack[len(stack)-2].(*ast.ForStmt); ok && loop.Cond == nil && s.maySpin(&ast.BlockStmt{List: rest}) {
		skipped = append(skipped, operation{at: s.place(loop.For), waits: true})
	}
	return skipped
}

// maySpin reports whether a loop's body may be that of a spin loop: it calls no function that it was given.
func (s *source) maySpin(body *ast.BlockStmt) bool {
	for node := range ast.Preorder(body) {
		if call, ok := node.(*ast.CallExpr); ok {
			if name, ok := call.Fun.(*ast.Ident); ok {
				if _, isVariable := s.objectOf(name).(*types.Var); isVariable {
					return false
				}
			}
		}
	}
	return true
}

// advances reports whether a loop's body assigns to a name that its condition compares or measures, as
// a scan does. Such a loop ends by its own work, and waits for nobody.
func advances(loop *ast.ForStmt) bool {
	tested := map[string]bool{}
	for node := range ast.Preorder(loop.Cond) {
		if name, ok := node.(*ast.Ident); ok {
			tested[name.Name] = true
		}
	}
	for node := range ast.Preorder(loop.Body) {
		switch node := node.(type) {
		case *ast.IncDecStmt:
			if tested[lastName(types.ExprString(node.X))] {
				return true
			}
		case *ast.AssignStmt:
			// A variable that is only read afresh, as in key = flag.TestAndSet(), does not advance.
			if target := lastName(types.ExprString(node.Lhs[0])); tested[target] && (node.Tok != token.ASSIGN || containsWord(types.ExprString(node.Rhs[0]), target)) {
				return true
			}
		}
	}
	return false
}

var (
	waitingMethods    = []string{"Wait", "Lock", "RLock", "Park"}
	signallingMethods = []string{"Signal", "SignalN", "Broadcast", "Unlock", "RUnlock", "Unpark", "Done"}
)

// operations lists the operations in a statement, and in the helpers that it calls.
func (s *source) operations(statement ast.Stmt, depth int) []operation {
	const deepest, most = 2, 32 // helpers within helpers, and operations
	var found []operation
	add := func(operand ast.Expr, k kind, waits, signals bool) {
		name, local := s.operandName(operand)
		found = append(found, operation{s.place(operand.Pos()), waits, signals, name, k, local})
	}
	var inSelect ast.Stmt // the last case of a select, which waits only as a part of that
	waits := func(node ast.Node) bool { return inSelect == nil || node.Pos() >= inSelect.End() }
	if statement == nil {
		return nil
	}
	ast.Inspect(statement, func(node ast.Node) bool {
		s.nodesSearched++
		if len(found) > most || s.nodesSearched > maxNodesSearched {
			return false
		}
		switch node := node.(type) {
		case *ast.SelectStmt:
			if slices.ContainsFunc(node.Body.List, func(clause ast.Stmt) bool { return clause.(*ast.CommClause).Comm == nil }) {
				break // with a default, it never waits
			}
			found = append(found, operation{at: s.place(node.Select), waits: true})
		case *ast.CommClause:
			inSelect = node.Comm
		case *ast.SendStmt:
			add(node.Chan, channel, waits(node), true)
		case *ast.UnaryExpr:
			if node.Op == token.ARROW {
				add(node.X, channel, waits(node), true)
			}
		case *ast.CallExpr:
			switch callee := s.callee(node).(type) {
			case *types.Builtin:
				if callee.Name() == "close" {
					add(node.Args[0], channel, false, true)
				}
			case *types.Func:
				selector, isMethod := node.Fun.(*ast.SelectorExpr)
				if helper := s.functions[callee.Origin()]; helper != nil && depth < deepest {
					found = append(found, s.operations(helper.Body, depth+1)...)
				} else if k := s.kindOfReceiver(callee); isMethod && k.synchronises() && k != flag {
					add(selector.X, k, slices.Contains(waitingMethods, callee.Name()), slices.Contains(signallingMethods, callee.Name()))
				}
			}
		}
		return true
	})
	return found
}

// maxLooked bounds the nodes that are searched for operations, since nested statements are searched
// once for each condition around them.
const maxNodesSearched = 1 << 20

// operandName returns the last name in an operand, and whether that is a local variable's.
func (s *source) operandName(operand ast.Expr) (name string, local bool) {
	switch e := ast.Unparen(operand).(type) {
	case *ast.IndexExpr:
		return s.operandName(e.X)
	case *ast.SelectorExpr:
		return e.Sel.Name, false
	case *ast.Ident:
		object := s.objectOf(e)
		return e.Name, object != nil && object.Pkg() != nil && object.Parent() != object.Pkg().Scope()
	}
	return "", true
}
