package code

import (
	"fmt"
	"go/token"
	"reflect"
	"strconv"
	"strings"
)

//go:generate go run golang.org/x/tools/cmd/stringer -type Op,Reflection -trimprefix Op -output names.go

// Disassemble lists a function's instructions, one to a line:
//
//	3  r2 = Add r0 r1
//	4  r4 = Select r3<-r2 (point)
//
// A value of several words goes by its first register. The line of the source is given where it changes.
func (p *Program) Disassemble(fn *Func) string {
	var text strings.Builder
	fmt.Fprintf(&text, "func %s: %d words of parameters, %d of free variables, %d in all\n", fn, fn.Params, fn.FreeVars, fn.Size)
	lastLine := 0
	for pc := range fn.Code {
		in := &fn.Code[pc]
		fields := append([]string{in.Op.String()}, p.immediates(fn, pc)...)
		for _, reg := range fn.operands(pc) {
			fields = append(fields, registerName(reg))
		}
		if in.Op == OpJump || in.Op == OpJumpUnless || in.Op == OpNextDefer {
			fields = append(fields, fmt.Sprint("-> ", in.N))
		}
		if in.Op.IsPoint() {
			fields = append(fields, "(point)")
		}
		if line := p.Fset.Position(fn.Pos[pc]).Line; line != lastLine && line > 0 {
			fields = append(fields, fmt.Sprint("; line ", line))
			lastLine = line
		}
		result := ""
		if def := fn.flow[pc].def; def >= 0 && fn.values[def].typ.Size > 0 {
			result = registerName(in.Dst) + " = "
		}
		fmt.Fprintf(&text, "%3d  %s%s\n", pc, result, strings.Join(fields, " "))
	}
	return text.String()
}

// String returns the function's name as SSA has it.
func (f *Func) String() string {
	if f.Source == nil {
		return fmt.Sprint("synthetic#", f.ID)
	}
	return f.Source.RelString(packageOf(f.Source))
}

func registerName(reg Reg) string {
	if reg == None {
		return "_"
	}
	return fmt.Sprint("r", reg)
}

// operands lists the registers that an instruction reads.
func (f *Func) operands(pc int) (regs []Reg) {
	switch in := &f.Code[pc]; in.Op {
	case OpCall, OpReturn, OpClosure:
		return in.Words
	case OpCallValue, OpCallMethod, OpSlice:
		return append([]Reg{in.A}, in.Words...)
	case OpSelect:
		return nil // they are shown with the cases
	default:
		return []Reg{in.A, in.B, in.C}[:min(3, len(f.flow[pc].uses))]
	}
}

// immediates spells out what an instruction holds besides registers.
func (p *Program) immediates(fn *Func, pc int) (fields []string) {
	in := &fn.Code[pc]
	switch in.Op {
	case OpConst:
		if fn.values[fn.flow[pc].def].typ.Kind == reflect.String {
			return []string{strconv.Quote(p.Strings[in.Imm])}
		}
		return []string{fmt.Sprint(int64(in.Imm))}
	case OpGlobal:
		return []string{p.Globals[in.Imm].Var.Name()}
	case OpCall, OpClosure:
		return []string{in.Func.String()}
	case OpArithmetic:
		return []string{token.Token(in.Imm).String()}
	case OpReflect:
		return []string{Reflection(in.Imm).String()}
	case OpSelect:
		return selectCases(in)
	}
	if in.Detail != nil && in.Type != nil && in.Type.Kind != reflect.Struct {
		fields = append(fields, in.Type.String())
	}
	if in.Imm != 0 {
		fields = append(fields, fmt.Sprint("#", int64(in.Imm)))
	}
	return fields
}

func selectCases(in *Instr) (cases []string) {
	for _, arm := range in.Cases {
		if arm.Send {
			cases = append(cases, registerName(arm.Chan)+"<-"+registerName(arm.Value))
		} else {
			cases = append(cases, registerName(arm.Value)+"=<-"+registerName(arm.Chan))
		}
	}
	if in.Imm == WithDefault {
		cases = append(cases, "default")
	}
	return cases
}
