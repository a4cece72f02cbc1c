package record

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// copied is a variable that holds a copy of something, and is used as if it were the original. go vet
// warns of any copy of a lock. This also needs the use, which rules out the harmless ones, and it covers
// the plain fields of a value receiver.
type copied struct {
	how      copying
	variable *types.Var
	made     ast.Node    // the function, the range statement or the assignment
	source   ast.Expr    // what a range or an assignment copies
	part     ast.Expr    // the lock in the copy that is used, or else the field that is assigned to
	isLock   bool        // the part is a lock, an atomic or anything else that synchronises
	uses     []token.Pos // of such parts
}

// copying is the way in which a copy was made.
type copying uint8

const (
	byReceiver copying = iota
	byParameter
	byRange
	byAssignment
)

// copies finds the copies in the student's code, in the order of their first uses.
func (s *source) copies() []*copied {
	candidates := map[types.Object]*copied{}
	declare := func(name ast.Expr, c copied) {
		if name, ok := name.(*ast.Ident); ok {
			c.variable, ok = s.objectOf(name).(*types.Var)
			if ok && c.variable.Pos() == name.Pos() {
				candidates[c.variable] = &c
			}
		}
	}
	declareAll := func(fields *ast.FieldList, c copied) {
		if fields == nil {
			return
		}
		for _, field := range fields.List {
			for _, name := range field.Names {
				declare(name, c)
			}
		}
	}
	var found []*copied
	use := func(part ast.Expr, isLock bool) {
		root := s.storageOf(part)
		c := candidates[root]
		if c == nil || !isLock && (c.how != byReceiver || returnsItsReceiver(c)) {
			return
		}
		if c.uses == nil {
			found = append(found, c)
		}
		c.uses = append(c.uses, part.Pos())
		if c.part == nil || isLock && !c.isLock {
			c.part, c.isLock = part, isLock
		}
	}
	for _, tree := range s.trees {
		for node := range ast.Preorder(tree) {
			switch node := node.(type) {
			case *ast.FuncDecl:
				declareAll(node.Recv, copied{how: byReceiver, made: node})
				declareAll(node.Type.Params, copied{how: byParameter, made: node})
			case *ast.FuncLit:
				declareAll(node.Type.Params, copied{how: byParameter, made: node})
			case *ast.RangeStmt:
				declare(node.Value, copied{how: byRange, made: node, source: node.X})
			case *ast.IncDecStmt:
				use(node.X, false)
			case *ast.AssignStmt:
				for i, target := range node.Lhs {
					if node.Tok != token.DEFINE {
						use(target, false)
					} else if len(node.Lhs) == len(node.Rhs) && isStored(node.Rhs[i]) {
						declare(target, copied{how: byAssignment, made: node, source: node.Rhs[i]})
					}
				}
			case *ast.CallExpr:
				if lock := s.lockUsedBy(node); lock != nil {
					use(lock, true)
				}
			}
		}
	}
	return found
}

// returnsItsReceiver reports whether a method may well mean to change a copy, as one that returns it does.
func returnsItsReceiver(c *copied) bool {
	method := c.made.(*ast.FuncDecl)
	return method.Type.Results != nil && slices.ContainsFunc(method.Type.Results.List, func(result *ast.Field) bool {
		return types.ExprString(result.Type) == types.ExprString(method.Recv.List[0].Type)
	})
}

// isStored reports whether an expression stands for a value that exists already, and is not a new one.
func isStored(expr ast.Expr) bool {
	switch e := ast.Unparen(expr).(type) {
	case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr:
		return true
	case *ast.StarExpr:
		return isStored(e.X)
	}
	return false
}

// lockUsedBy returns the operand of a call, if that is a lock or an atomic itself and no pointer to one.
func (s *source) lockUsedBy(call *ast.CallExpr) ast.Expr {
	selector, isSelector := call.Fun.(*ast.SelectorExpr)
	method, isFunc := s.callee(call).(*types.Func)
	if !isSelector || !isFunc || s.kindOfReceiver(method) < atomic {
		return nil
	}
	if selection := s.info(call.Pos()).Selections[selector]; selection == nil || selection.Indirect() {
		return nil
	}
	return selector.X
}

// storageOf returns the variable that an expression is a part of, or nil if it lies behind a pointer.
func (s *source) storageOf(expr ast.Expr) types.Object {
	switch e := ast.Unparen(expr).(type) {
	case *ast.Ident:
		if object := s.objectOf(e); object != nil && pointee(object.Type()) == object.Type() {
			return object
		}
	case *ast.SelectorExpr:
		if selection := s.info(e.Pos()).Selections[e]; selection != nil && !selection.Indirect() {
			return s.storageOf(e.X)
		}
	case *ast.IndexExpr:
		if _, isArray := s.typeOf(e.X).Underlying().(*types.Array); isArray {
			return s.storageOf(e.X)
		}
	}
	return nil
}
