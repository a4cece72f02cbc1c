package vm

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
)

// A program counter is a function's ID in the high half of a word. The low half is the index of the
// instruction after the call, as Go's return addresses are, so callers may subtract 1 from it.

// caller runs the intrinsic Caller for g. It returns the program counter so many calls up the stack, or 0.
// The stack is g's own if other is negative, and otherwise other counts among the remaining goroutines.
func (m *Machine) caller(g *Goroutine, other, depth int) Word {
	if other >= 0 {
		if other >= slices.Index(m.goroutines, g) {
			other++
		}
		if other >= len(m.goroutines) {
			return 0
		}
		g = m.goroutines[other]
	}
	for _, f := range slices.Backward(g.frames) {
		if f.Func.Wrapper || f.Func.Source == nil { // no source has such a function
			continue
		}
		if depth == 0 {
			return Word(f.Func.ID)<<32 | Word(f.PC+1)
		}
		depth--
	}
	return 0
}

// locate runs the intrinsic Locate. The program may hand it any number.
func (m *Machine) locate(results []Word, pc Word) {
	clear(results[:3])
	id, next := int(pc>>32), int(uint32(pc))
	if id == 0 || id >= len(m.Funcs) || m.Funcs[id].Source == nil || next > len(m.Funcs[id].Pos) {
		return
	}
	fn := m.Funcs[id]
	at := m.Fset.Position(fn.Pos[max(next-1, 0)])
	results[0], results[1], results[2] = m.intern(tracebackName(fn.Source)), m.intern(at.Filename), Word(at.Line)
}

// tracebackName names a function as Go's runtime does: "example.com/pool.(*Pool).Close.func1".
func tracebackName(fn *ssa.Function) string {
	if parent := fn.Parent(); parent != nil {
		number := slices.Index(parent.AnonFuncs, fn) + 1
		if parent.Parent() != nil {
			return fmt.Sprintf("%s.%d", tracebackName(parent), number)
		}
		return fmt.Sprintf("%s.func%d", tracebackName(parent), number)
	}
	if origin := fn.Origin(); origin != nil {
		fn = origin
	}
	if fn.Pkg == nil {
		return fn.Name()
	}
	prefix := fn.Pkg.Pkg.Path()
	if fn.Pkg.Pkg.Name() == "main" {
		prefix = "main"
	}
	receiver := fn.Signature.Recv()
	switch {
	case receiver != nil:
		return prefix + "." + receiverName(receiver.Type()) + "." + fn.Name()
	case fn.TypeParams().Len() > 0:
		return prefix + "." + fn.Name() + "[...]"
	}
	return prefix + "." + fn.Name()
}

func receiverName(t types.Type) string {
	name := types.TypeString(t, func(*types.Package) string { return "" })
	if base, _, generic := strings.Cut(name, "["); generic {
		name = base + "[...]"
	}
	if strings.HasPrefix(name, "*") {
		return "(" + name + ")"
	}
	return name
}
