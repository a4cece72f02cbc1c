package code

import (
	"go/constant"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// A branch is idle if its arms only print, yield and compute, as in "if tries%4 == 0 { Gosched() }".
// Its condition matters only as far as what they compute does. The search, which forgets a faint
// condition, may take the other arm than a replay. So no arm may do anything that could end a step,
// panic, or touch memory that has not just been touched in the same way.

// relateBranch is relate for an if.
func (a *faintness) relateBranch(branch *ssa.If) bool {
	region, join := a.idleRegion(branch.Block())
	if join == nil {
		outer, nested := a.outer[branch] // as the second half of && or || is
		if nested {
			a.depend(of(outer), of(branch.Cond))
		}
		return nested
	}
	for _, block := range append(slices.Clone(region[1:]), join) {
		for _, instr := range block.Instrs {
			if phi, ok := instr.(*ssa.Phi); ok && differs(phi, region) {
				a.depend(of(phi), of(branch.Cond))
				if !isBasic(phi.Type()) {
					a.needAll(branch.Cond) // which object a reference leads to always matters
				}
			} else if block != join {
				a.relateGuarded(instr, branch.Cond)
			}
		}
	}
	return true
}

// idleRegion returns start with the blocks of the arms of the if that ends it, and the block in which
// the arms meet again. If the branch is not idle, join is nil.
func (a *faintness) idleRegion(start *ssa.BasicBlock) (region []*ssa.BasicBlock, join *ssa.BasicBlock) {
	const mostBlocks = 8 // a larger region is not worth the search
	region = []*ssa.BasicBlock{start}
	outside := func(block *ssa.BasicBlock) bool { return !slices.Contains(region, block) }
	busy := func(instr ssa.Instruction) bool { return !a.idle(instr, start) }
	fits := func(block *ssa.BasicBlock) bool {
		return outside(block) && !slices.ContainsFunc(block.Preds, outside) && !slices.ContainsFunc(block.Instrs, busy)
	}
	// The region grows by a block at a time, until it has only one exit.
	exits := slices.Clone(start.Succs)
	for len(exits) > 1 {
		i := slices.IndexFunc(exits, fits)
		if i < 0 || len(region) == mostBlocks {
			return nil, nil
		}
		region = append(region, exits[i])
		for _, next := range exits[i].Succs {
			if !slices.Contains(exits, next) {
				exits = append(exits, next)
			}
		}
		exits = slices.Delete(exits, i, i+1)
	}
	return region, exits[0]
}

// differs reports whether the value of a φ-node depends on the way through the region.
func differs(phi *ssa.Phi, region []*ssa.BasicBlock) bool {
	var values []ssa.Value
	for i, pred := range phi.Block().Preds {
		if slices.Contains(region, pred) {
			values = append(values, phi.Edges[i])
		}
	}
	return len(slices.Compact(values)) > 1
}

// relateGuarded notes what depends on the condition of an idle branch because instr is in one of its arms.
func (a *faintness) relateGuarded(instr ssa.Instruction, condition ssa.Value) {
	switch in := instr.(type) {
	case *ssa.If:
		a.outer[in] = condition
	case *ssa.Store:
		if !isVarargs(in.Addr) {
			a.depend(of(in.Addr), of(condition))
		}
	case *ssa.Call:
		if yields(in.Call.StaticCallee()) {
			a.guards[in] = append(a.guards[in], condition)
			a.depend(delays, of(condition))
		}
	}
}

// idle reports whether an instruction may be in an idle branch at the end of start.
func (a *faintness) idle(instr ssa.Instruction, start *ssa.BasicBlock) bool {
	switch in := instr.(type) {
	case *ssa.DebugRef, *ssa.Jump, *ssa.If, *ssa.ChangeType:
		return true
	case *ssa.Phi:
		return isBasic(in.Type())
	case *ssa.BinOp:
		divisor, fixed := in.Y.(*ssa.Const)
		return isBasic(in.X.Type()) && (!mayPanic(in.Op) || fixed && constant.Sign(divisor.Value) != 0)
	case *ssa.Convert:
		return isBasic(in.Type()) && isBasic(in.X.Type())
	case *ssa.MakeInterface:
		return isBasic(in.X.Type()) && a.plainToPrint(in.X.Type())
	case *ssa.Alloc, *ssa.IndexAddr, *ssa.Slice:
		return isVarargs(in.(ssa.Value))
	case *ssa.FieldAddr:
		return justTouched(in, false, start)
	case *ssa.UnOp:
		return in.Op != token.ARROW && (in.Op != token.MUL || justTouched(in.X, false, start))
	case *ssa.Store:
		boxed, ok := in.Val.(*ssa.MakeInterface)
		return ok && isVarargs(in.Addr) && a.idle(boxed, start) || isBasic(in.Val.Type()) && justTouched(in.Addr, true, start)
	case *ssa.Call:
		return a.idleCall(in)
	}
	return false
}

func (a *faintness) idleCall(call *ssa.Call) bool {
	if builtin, ok := call.Call.Value.(*ssa.Builtin); ok {
		return slices.Contains([]string{"print", "println", "min", "max"}, builtin.Name())
	}
	callee := call.Call.StaticCallee()
	if callee == nil {
		return false
	}
	if yields(callee) {
		return true
	}
	prints := isFunction(callee, "fmt", "Print", "Printf", "Println")
	logs := isFunction(callee, "log", "Print", "Printf", "Println") && !a.keepsLogs
	if !prints && !logs {
		return false
	}
	operands := call.Call.Args[len(call.Call.Args)-1]
	return len(users(call)) == 0 && (isNil(operands) || isVarargs(operands))
}

// yields reports whether fn does nothing but let other goroutines run.
func yields(fn *ssa.Function) bool {
	return fn != nil && (isFunction(fn, "runtime", "Gosched") || isFunction(fn, "time", "Sleep"))
}

// isVarargs reports whether v points into the array that is made for a variadic call.
func isVarargs(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.IndexAddr:
		return isVarargs(v.X)
	case *ssa.Slice:
		return isVarargs(v.X)
	case *ssa.Alloc:
		return slices.ContainsFunc(users(v), func(user ssa.Instruction) bool {
			return is[*ssa.Slice](user) && !user.Pos().IsValid() // no other slicing is missing from the source
		})
	}
	return false
}

// justTouched reports whether a block has written the variable at addr since its last call or channel
// operation. Unless write is set, to have read it will do. The access is then in the goroutine's footprint
// already, so repeating it cannot make a new race.
func justTouched(addr ssa.Value, write bool, block *ssa.BasicBlock) bool {
	for _, instr := range slices.Backward(block.Instrs) {
		switch in := instr.(type) {
		case *ssa.Store:
			if sameVariable(in.Addr, addr) {
				return true
			}
		case *ssa.UnOp:
			if in.Op == token.ARROW {
				return false
			} else if in.Op == token.MUL && !write && sameVariable(in.X, addr) {
				return true
			}
		case ssa.CallInstruction, *ssa.Send, *ssa.Select, *ssa.RunDefers:
			return false
		}
	}
	return false
}

// sameVariable reports whether two addresses are certain to be equal.
func sameVariable(a, b ssa.Value) bool {
	x, xIsField := a.(*ssa.FieldAddr)
	y, yIsField := b.(*ssa.FieldAddr)
	return a == b || xIsField && yIsField && x.Field == y.Field && sameVariable(x.X, y.X)
}
