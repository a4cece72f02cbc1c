package code

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// delayBound returns n if increment is the i++ of a loop that counts up to n, and does nothing else
// but yield. One turn of such a loop is as good as all of them, since any delay may be of any length.
func delayBound(increment *ssa.BinOp) ssa.Value {
	counter, counts := increment.X.(*ssa.Phi)
	step, fixed := increment.Y.(*ssa.Const)
	if !counts || !fixed || increment.Op != token.ADD || step.Value == nil || step.Value.ExactString() != "1" {
		return nil
	}
	// A three-clause loop tests the counter in a block before its body. A range tests the sum, after it.
	head, body := counter.Block(), increment.Block()
	tested := ssa.Value(increment)
	if head != body {
		tested = counter
	}
	branch, ok := head.Instrs[len(head.Instrs)-1].(*ssa.If)
	if !ok || head.Succs[0] != body || len(body.Succs) == 0 || body.Succs[0] != head {
		return nil // the loop is more than these blocks
	}
	if counter.Edges[slices.Index(head.Preds, body)] != increment {
		return nil // the next turn does not begin with the sum
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	if !ok || test.Op != token.LSS || test.X != tested || test.Y == counter || test.Y == increment {
		return nil // it does not count up to a fixed bound
	}
	if head != body && len(body.Preds) > 1 || head == body && len(users(counter)) > 1 {
		return nil // there is another way into the body, or a counter that lags the sum is read after the loop
	}
	if !onlyYields(slices.Concat(head.Instrs, body.Instrs), counter, increment, test, branch) {
		return nil
	}
	return test.Y
}

// onlyYields reports whether a loop does nothing but call runtime.Gosched, besides its own counting.
func onlyYields(loop []ssa.Instruction, counting ...ssa.Instruction) bool {
	for _, instr := range loop {
		switch in := instr.(type) {
		case *ssa.DebugRef, *ssa.Jump:
		case *ssa.Call:
			if callee := in.Call.StaticCallee(); callee == nil || !isFunction(callee, "runtime", "Gosched") {
				return false
			}
		default:
			if !slices.Contains(counting, instr) {
				return false
			}
		}
	}
	return true
}
