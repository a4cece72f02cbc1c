package code

import (
	"fmt"
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// SSA was made for analysis, and in a few places it departs from what Go does. This file mends them.
// The order of evaluation, which is the largest, is in order.go.

func (b *builder) compileReturn(in *ssa.Return) {
	block, recovery := in.Block(), in.Parent().Recover
	// SSA drops RunDefers from a function that defers only in the bodies of range-over-func loops.
	if recovery != nil && block != recovery && !slices.ContainsFunc(block.Instrs, func(i ssa.Instruction) bool { return is[*ssa.RunDefers](i) }) {
		b.runDefers()
		b.jump(recovery)
		return
	}
	results := b.useAll(in.Results)
	b.emit(Instr{Op: OpReturn, Detail: &Detail{Words: words(results)}}, nothing, results...)
}

// panicValue puts into Go's words the panics that SSA adds, which have no position. Those that can be
// reached are for the two misuses of a range function.
func (b *builder) panicValue(in *ssa.Panic) operand {
	fn, preds := in.Parent(), in.Block().Preds
	switch {
	case in.Pos().IsValid():
		return b.use(in.X)
	case is[*ast.RangeStmt](fn.Syntax()) && len(preds) == 1 && preds[0] == fn.Blocks[0]: // the test before each turn
		return b.runtimeError("runtime error: range function continued iteration after function for loop body returned false")
	}
	return b.runtimeError("runtime error: range function recovered a loop body panic and did not resume panicking")
}

func (b *builder) runtimeError(text string) operand {
	return b.emit(Instr{Op: OpBox, Detail: &Detail{Type: b.RuntimeError}}, b.temp(types.NewInterfaceType(nil, nil)), b.text(text))
}

// load lowers a read through a pointer. It leaves out the copy that SSA makes of an array of which only
// the length is wanted, as in "for i := range array": that would race with whoever writes an element.
func (b *builder) load(in *ssa.UnOp, dst operand) {
	switch {
	case dst.Kind != reflect.Array || len(users(in)) > 0:
		b.emit(Instr{Op: b.access(in.X, OpLoad, OpLoadRaw), N: dst.Size}, dst, b.use(in.X))
	case is[*ssa.Call](in.X) || !isRangedOver(in):
		b.emit(Instr{Op: OpOffset}, b.temp(pointer), b.use(in.X)) // nil still panics
	}
}

// isRangedOver reports whether a value is read for the operand of a range clause.
func isRangedOver(read *ssa.UnOp) bool {
	if syntax := read.Parent().Syntax(); syntax != nil {
		for node := range ast.Preorder(syntax) {
			if loop, ok := node.(*ast.RangeStmt); ok && loop.X.Pos() <= read.Pos() && read.Pos() < loop.X.End() {
				return true
			}
		}
	}
	return false
}

// checkMake makes the checks of a make that SSA has turned into the slicing of a new array.
func (b *builder) checkMake(in *ssa.Slice) {
	array, _ := in.X.(*ssa.Alloc)
	if array == nil || array.Pos() != in.Pos() || in.High == nil { // only make has one position for both, and a length
		return
	}
	room := Word(b.typeOf(array.Type()).Elem.Len)
	if length, known := in.High.(*ssa.Const); known && Word(length.Int64()) <= room {
		return
	}
	// A make of empty structs with the same bounds panics in the same way, and allocates nothing.
	empty, capacity := types.NewStruct(nil, nil), b.word(scalar, room)
	b.emit(Instr{Op: OpMakeSlice, Detail: &Detail{Site: b.site(empty, nil)}}, b.temp(types.NewSlice(empty)), b.use(in.High), capacity)
}

// checkReceiver panics in Go's words if the wrapper of a value method is handed nil.
func (b *builder) checkReceiver(dst, receiver operand) {
	isNil := b.emit(Instr{Op: OpEq}, b.temp(scalar), receiver, b.word(scalar, 0))
	test := b.here()
	b.emit(Instr{Op: OpJumpUnless}, nothing, isNil)
	pkg, name, _ := strings.Cut(receiver.Elem.String(), ".")
	if named, ok := receiver.Elem.Go.(*types.Named); ok && pkg != "main" {
		pkg = named.Obj().Pkg().Path()
	}
	text := fmt.Sprintf("value method %s.%s.%s called using nil *%[2]s pointer", pkg, name, b.fn.Source.Name())
	b.emit(Instr{Op: OpPanic}, nothing, b.runtimeError(text))
	b.fn.Code[test].N = b.here()
	b.move(dst, receiver)
}
