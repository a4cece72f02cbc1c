package code

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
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

// evalOrder says which instructions of a function are compiled later than SSA has them.
type evalOrder struct {
	postponed map[ssa.Instruction]bool
	after     map[ssa.Instruction][]ssa.Instruction // by the hoisted instruction that they follow
}

// operandList is the operands of one statement or of one hoisted operation, which gc evaluates together.
type operandList struct {
	lastHoisted ssa.Instruction
}

// orderer walks a function's syntax. It matches syntax with instructions by their positions.
type orderer struct {
	*compiler
	at    map[token.Pos][]ssa.Instruction
	lists map[token.Pos]*operandList // the list that evaluates what is at a position
}

// orderOf returns the order in which gc evaluates fn.
func (c *compiler) orderOf(fn *ssa.Function) evalOrder {
	o := orderer{c, map[token.Pos][]ssa.Instruction{}, map[token.Pos]*operandList{}}
	for instr := range instructions(fn) {
		if pos := instr.Pos(); pos.IsValid() {
			o.at[pos] = append(o.at[pos], instr)
		}
	}
	for _, node := range c.syntaxOf(fn) {
		o.statements(node)
	}

	order := evalOrder{map[ssa.Instruction]bool{}, map[ssa.Instruction][]ssa.Instruction{}}
	waitsFor := map[ssa.Value]ssa.Instruction{}
	for _, block := range fn.DomPreorder() {
		for _, instr := range block.Instrs {
			until := o.awaited(instr)
			for _, operand := range instr.Operands(nil) {
				if hoisted := waitsFor[*operand]; hoisted != nil && (until == nil || precedes(until, hoisted)) {
					until = hoisted
				}
			}
			if until == nil || !precedes(instr, until) {
				continue
			}
			order.postponed[instr], order.after[until] = true, append(order.after[until], instr)
			if value, ok := instr.(ssa.Value); ok {
				waitsFor[value] = until
			}
		}
	}
	return order
}

// instructions yields all the instructions of fn, block by block.
func instructions(fn *ssa.Function) iter.Seq[ssa.Instruction] {
	return func(yield func(ssa.Instruction) bool) {
		for _, block := range fn.Blocks {
			for _, instr := range block.Instrs {
				if !yield(instr) {
					return
				}
			}
		}
	}
}

// precedes reports whether every path to b has passed a.
func precedes(a, b ssa.Instruction) bool {
	if block := a.Block(); block == b.Block() {
		return slices.Index(block.Instrs, a) < slices.Index(block.Instrs, b)
	}
	return a.Block().Dominates(b.Block())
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
func (o *orderer) hoisted(node, parent ast.Node) ssa.Instruction {
	for _, instr := range o.at[operatorPos(node)] {
		if o.alwaysHoisted(node, instr) || o.hoistedToBeBoxed(node, parent, instr) {
			return instr
		}
	}
	return nil
}

func (o *orderer) alwaysHoisted(node ast.Node, instr ssa.Instruction) bool {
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

// hoistedToBeBoxed reports whether node is a computed value that gc first puts into a temporary,
// because it goes into an interface and needs an address for that.
func (o *orderer) hoistedToBeBoxed(node, parent ast.Node, instr ssa.Instruction) bool {
	value, computed := instr.(ssa.Value)
	if read, ok := instr.(*ssa.UnOp); ok && read.Op == token.MUL {
		computed = is[*ast.CompositeLit](node)
	}
	assigned := is[*ast.AssignStmt](parent) || is[*ast.ValueSpec](parent) // it may be boxed in a later statement
	if !computed || assigned || is[*ast.Ident](node) || len(users(value)) != 1 {
		return false
	}
	return is[*ssa.MakeInterface](users(value)[0]) && boxedByAddress(o.typeOf(value.Type()))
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
	if t.Direct() || len(t.Pointers) == 0 && size == gcSizes.Alignof(t.Go) && size > 1 {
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
	if is[*ast.FuncLit](node) {
		return
	}
	pos, hoisted := operatorPos(node), o.hoisted(node, parent)
	binary, _ := node.(*ast.BinaryExpr)
	switch {
	case binary != nil && (binary.Op == token.LAND || binary.Op == token.LOR):
		o.statements(binary.X)
		o.statements(binary.Y)
	case hoisted != nil:
		o.lists[pos] = new(operandList)
		o.operands(node, o.lists[pos])
		if is[*ssa.MakeMap](hoisted) && is[*ast.CompositeLit](node) && o.lists[pos].lastHoisted != nil {
			hoisted = o.lists[pos].lastHoisted // the insertion of a literal's last entry
		}
	default:
		o.lists[pos] = list
		o.operands(node, list)
	}
	if hoisted != nil {
		list.lastHoisted = hoisted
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
