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
	if !ok || head.Succs[0] != body || len(body.Succs) == 0 || body.Succs[0] != head || counter.Edges[slices.Index(head.Preds, body)] != increment {
		return nil
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	if !ok || test.Op != token.LSS || test.X != tested || head != body && len(body.Preds) > 1 {
		return nil
	}
	for _, instr := range slices.Concat(head.Instrs, body.Instrs) {
		switch in := instr.(type) {
		case *ssa.DebugRef, *ssa.Jump:
		case *ssa.Call:
			if callee := in.Call.StaticCallee(); callee == nil || !isFunction(callee, "runtime", "Gosched") {
				return nil
			}
		default:
			if !slices.Contains([]ssa.Instruction{counter, increment, test, branch}, instr) {
				return nil
			}
		}
	}
	if test.Y == counter || test.Y == increment || head == body && len(users(counter)) > 1 {
		return nil
	}
	return test.Y
}
