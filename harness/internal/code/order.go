package code

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Go orders the calls and receives of a statement, but leaves open when its variables are read. SSA
// evaluates everything from left to right. The gc compiler hoists the calls, the receives and a few
// other operations out of the statement, and evaluates what is left after them, so that
//
//	return n, <-done
//
// reads n after the receive. Programs come to rely on that, and this file makes the checker do the
// same: it postpones a read until the last operation that gc would hoist past it. The rules are
// those of cmd/compile/internal/walk/order.go.

// operandList is the operands of one statement or of one hoisted operation, which gc evaluates together.
type operandList struct {
	lastHoisted ssa.Instruction // the last operation that gc runs before it reads these operands; may be nil
}

// orderer walks a function's syntax. It matches syntax with instructions by their positions.
type orderer struct {
	*compiler
	*schedule
	at    map[token.Pos][]ssa.Instruction
	lists map[token.Pos]*operandList // the list that evaluates what is at a position
}

// reorder changes the schedule of fn to the order in which gc evaluates it.
func (c *compiler) reorder(fn *ssa.Function, s *schedule) {
	o := orderer{compiler: c, schedule: s, at: map[token.Pos][]ssa.Instruction{}, lists: map[token.Pos]*operandList{}}
	for _, block := range fn.Blocks {
		for _, instr := range block.Instrs {
			if pos := instr.Pos(); pos.IsValid() {
				o.at[pos] = append(o.at[pos], instr)
			}
		}
	}
	for _, node := range c.syntaxOf(fn) {
		o.statements(node)
	}
	s.postpone(o.followers())
}

// followers returns, for each hoisted instruction, the earlier ones that must be moved to just after it.
func (o *orderer) followers() map[ssa.Instruction][]ssa.Instruction {
	waitsFor := map[ssa.Value]ssa.Instruction{}
	followers := map[ssa.Instruction][]ssa.Instruction{}
	for _, instr := range o.all() {
		until := o.awaited(instr)
		for _, operand := range instr.Operands(nil) { // what uses a postponed value waits with it
			if hoisted := waitsFor[*operand]; hoisted != nil && (until == nil || o.precedes(until, hoisted)) {
				until = hoisted
			}
		}
		if until == nil || !o.precedes(instr, until) {
			continue
		}
		followers[until] = append(followers[until], instr)
		if value, ok := instr.(ssa.Value); ok {
			waitsFor[value] = until
		}
	}
	return followers
}

// syntaxOf returns the source of fn. For a package's initialiser, that is its variable declarations.
func (c *compiler) syntaxOf(fn *ssa.Function) (nodes []ast.Node) {
	switch syntax := fn.Syntax().(type) {
	case *ast.FuncDecl:
		return []ast.Node{syntax.Body}
	case *ast.FuncLit:
		return []ast.Node{syntax.Body}
	case *ast.RangeStmt: // the body of a loop over a function
		return []ast.Node{syntax.Body}
	}
	for _, pkg := range c.source.Packages {
		if !isInitialiser(fn) || pkg.SSA != fn.Pkg {
			continue
		}
		for _, initialiser := range pkg.Info.InitOrder {
			nodes = append(nodes, initialiser.Rhs)
		}
	}
	return nodes
}

// isInitialiser reports whether fn is the function that initialises a package.
func isInitialiser(fn *ssa.Function) bool { return fn.Pkg != nil && fn.Pkg.Func("init") == fn }

// hoisted returns the instruction that completes an expression, if gc hoists the expression out of
// its parent, and otherwise nil.
func (o *orderer) hoisted(node ast.Node) ssa.Instruction {
	for _, instr := range o.at[operatorPos(node)] {
		if o.isHoisted(node, instr) {
			return instr
		}
	}
	return nil
}

func (o *orderer) isHoisted(node ast.Node, instr ssa.Instruction) bool {
	switch in := instr.(type) {
	case *ssa.Call, *ssa.MakeSlice, *ssa.MakeChan, *ssa.MakeMap:
		return true
	case *ssa.Slice:
		return !is[*ast.CompositeLit](node)
	case *ssa.MapUpdate:
		return is[*ast.KeyValueExpr](node) // each entry of a map literal is a statement by itself
	case *ssa.Phi:
		return is[*ast.BinaryExpr](node) // && or ||
	case *ssa.UnOp:
		return in.Op == token.ARROW
	case *ssa.Convert:
		return o.typeOf(in.Type()).Kind == reflect.Slice
	case *ssa.TypeAssert:
		return is[*ast.TypeAssertExpr](node) && !o.typeOf(in.AssertedType).Direct()
	}
	return false
}

// isNew reports whether node is new(x). That is hoisted, but SSA may have made a register of it.
func isNew(node ast.Node) bool {
	call, ok := node.(*ast.CallExpr)
	if !ok {
		return false
	}
	name, ok := ast.Unparen(call.Fun).(*ast.Ident)
	return ok && name.Name == "new"
}

// boxedEarly reports whether node is a computed value that gc first puts into a temporary, because it
// goes into an interface and needs an address for that.
func (o *orderer) boxedEarly(node, parent ast.Node) bool {
	if is[*ast.AssignStmt](parent) || is[*ast.ValueSpec](parent) || is[*ast.Ident](node) {
		return false // the boxing may belong to a later statement
	}
	isBoxing := func(user ssa.Instruction) bool { return is[*ssa.MakeInterface](user) }
	if unary, ok := node.(*ast.UnaryExpr); ok && unary.Op == token.AND && is[*ast.CompositeLit](unary.X) {
		return slices.ContainsFunc(o.at[operatorPos(unary.X)], func(instr ssa.Instruction) bool {
			literal, ok := instr.(*ssa.Alloc)
			return ok && slices.ContainsFunc(users(literal), isBoxing)
		})
	}
	return slices.ContainsFunc(o.at[operatorPos(node)], func(instr ssa.Instruction) bool {
		value, computed := instr.(ssa.Value)
		if read, ok := instr.(*ssa.UnOp); ok && read.Op == token.MUL {
			computed = is[*ast.CompositeLit](node)
		}
		return computed && len(users(value)) == 1 && isBoxing(users(value)[0]) && boxedByAddress(o.typeOf(value.Type()))
	})
}

// is reports whether the dynamic type of v is T.
func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}

// boxedByAddress reports whether gc passes a value of type t by its address to the routine that puts
// it into an interface. It has routines that take strings, slices, and 2, 4 or 8 bytes by value.
func boxedByAddress(t *Type) bool {
	size := gcSizes.Sizeof(t.Go)
	if len(t.Pointers) == 0 && size == gcSizes.Alignof(t.Go) && size > 1 {
		return false
	}
	for len(t.Fields) == 1 || t.Kind == reflect.Array && t.Len == 1 {
		if t.Kind == reflect.Array {
			t = t.Elem
		} else {
			t = t.Fields[0].Type
		}
	}
	return t.Kind != reflect.String && t.Kind != reflect.Slice
}

var gcSizes = types.SizesFor("gc", "amd64")

// statements finds the operand lists in a piece of syntax. An expression that is no operand of a
// simple statement, such as a condition or the channel of a select case, is a list by itself.
func (o *orderer) statements(root ast.Node) {
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.AssignStmt, *ast.ReturnStmt, *ast.SendStmt, *ast.IncDecStmt, *ast.ValueSpec:
			o.operands(node, new(operandList))
		case *ast.CommClause:
			for _, operand := range children(node.Comm) {
				o.statements(operand)
			}
			for _, statement := range node.Body {
				o.statements(statement)
			}
		case ast.Expr:
			o.expression(node, nil, new(operandList))
		default:
			return true
		}
		return false
	})
}

// children lists the nodes that are directly under parent, which may be nil.
func children(parent ast.Node) (nodes []ast.Node) {
	if parent != nil {
		ast.Inspect(parent, func(node ast.Node) bool {
			if node != parent && node != nil {
				nodes = append(nodes, node)
			}
			return node == parent
		})
	}
	return nodes
}

func (o *orderer) operands(parent ast.Node, list *operandList) {
	for _, child := range children(parent) {
		o.expression(child, parent, list)
	}
}

// expression notes that list evaluates node, unless node is hoisted out of it.
func (o *orderer) expression(node, parent ast.Node, list *operandList) {
	pos, hoisted := operatorPos(node), o.hoisted(node)
	switch node := node.(type) {
	case *ast.FuncLit:
		return
	case *ast.ParenExpr:
		o.expression(node.X, parent, list)
		return
	case *ast.IndexExpr:
		o.indexLast(node)
	case *ast.BinaryExpr:
		if node.Op == token.LAND || node.Op == token.LOR {
			o.statements(node.X)
			o.statements(node.Y)
			list.lastHoisted = cmp.Or(hoisted, list.lastHoisted)
			return
		}
	}
	if hoisted == nil && !isNew(node) && !o.boxedEarly(node, parent) {
		o.lists[pos] = list
		o.operands(node, list)
		return
	}
	own := new(operandList)
	o.lists[pos] = own
	o.operands(node, own)
	if is[*ssa.MakeMap](hoisted) && is[*ast.CompositeLit](node) {
		hoisted = nil // the map is made before its entries are inserted
	}
	list.lastHoisted = cmp.Or(hoisted, own.lastHoisted, list.lastHoisted)
}

// indexLast mends f()[g()] where f returns an array or a string. SSA then evaluates the index first,
// which is against the language.
func (o *orderer) indexLast(expr *ast.IndexExpr) {
	at := slices.IndexFunc(o.at[expr.Lbrack], func(instr ssa.Instruction) bool { return is[*ssa.Index](instr) })
	if at < 0 {
		return
	}
	indexing := o.at[expr.Lbrack][at]
	var index []ssa.Instruction // what is between the brackets, and always runs
	conditional := false        // some of what is between them runs only as the right operand of && or ||
	for _, instr := range o.all() {
		switch {
		case instr.Pos() <= expr.Lbrack || instr.Pos() >= expr.Rbrack:
		case o.precedes(instr, indexing):
			index = append(index, instr)
		default:
			conditional = true
		}
	}
	if len(index) == 0 {
		return
	}
	first, last := index[0], index[len(index)-1]
	if conditional && isPhi(first) { // the index begins with the branch that leads there, which has no position
		before := first.Block().Idom().Instrs
		first = before[len(before)-1]
	}
	if !o.swap(first, last, indexing) {
		o.misordered = append(o.misordered, indexing)
	}
}

// operatorPos returns the position that SSA gives to the instruction for an expression.
func operatorPos(node ast.Node) token.Pos {
	switch node := node.(type) {
	case *ast.Ident:
		return node.NamePos
	case *ast.CallExpr:
		return node.Lparen
	case *ast.IndexExpr:
		return node.Lbrack
	case *ast.SliceExpr:
		return node.Lbrack
	case *ast.StarExpr:
		return node.Star
	case *ast.UnaryExpr:
		return node.OpPos
	case *ast.BinaryExpr:
		return node.OpPos
	case *ast.TypeAssertExpr:
		return node.Lparen
	case *ast.CompositeLit:
		return node.Lbrace
	case *ast.KeyValueExpr:
		return node.Colon
	}
	return token.NoPos
}

// awaited returns the hoisted instruction that gc runs before instr, if instr reads memory or may panic.
func (o *orderer) awaited(instr ssa.Instruction) ssa.Instruction {
	pos := instr.Pos()
	switch in := instr.(type) {
	case *ssa.UnOp:
		if !pos.IsValid() {
			pos = implicitReceiverPos(in)
		}
	case *ssa.Lookup, *ssa.Index, *ssa.IndexAddr, *ssa.FieldAddr, *ssa.BinOp, *ssa.Convert, *ssa.TypeAssert:
	default:
		return nil
	}
	if list := o.lists[pos]; list != nil && pos.IsValid() {
		return list.lastHoisted
	}
	return nil
}

// implicitReceiverPos returns the position of the call p.m(...) for which read is the implicit *p.
func implicitReceiverPos(read *ssa.UnOp) token.Pos {
	element := is[*ssa.IndexAddr](read.X) // the value of a range loop has no position either
	if users := users(read); len(users) == 1 && !element {
		if call, ok := users[0].(ssa.CallInstruction); ok && slices.Index(call.Common().Args, ssa.Value(read)) == 0 {
			return call.Common().Pos()
		}
	}
	return token.NoPos
}
