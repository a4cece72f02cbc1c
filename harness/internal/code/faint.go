package code

import (
	"go/token"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/load"
)

// A value is faint if nothing depends on it but prints, the lengths of sleeps and other faint
// values. A state forgets such values, so that a debug counter does not make every state new.
//
// The analysis builds a graph of which variable depends on which, without regard to the order of
// statements. It follows only the instructions that it understands, and only in the student's code:
// every operand of any other instruction is needed, and so is all that a needed variable depends on.
// What is left is faint. Following less therefore costs states, and never a wrong verdict.
//
// The methods whose names begin with relate add an instruction's edges to the graph. Those that return
// a boolean report whether they have followed it. Calls are in faintcalls.go, branches in
// faintbranches.go, and readings of the clock in clock.go.

// faintness works out which of the student's values and variables are needed. A pointer or a slice
// stands for the numbers that it leads to: it is never forgotten itself.
type faintness struct {
	*compiler
	needs     map[variable][]variable // if the key is needed, so are these
	needed    map[variable]bool
	escaping  map[*ssa.Function]bool    // it has callers that the analysis does not follow
	formatted map[ssa.Value]bool        // interface values that are made only to be an operand of fmt
	plain     map[ssa.Value]bool        // those of them that have no method for fmt to call
	guards    map[*ssa.Call][]ssa.Value // the conditions of the idle branches that a yield is in
	outer     map[*ssa.If]ssa.Value     // the condition of the idle branch that an if is in
	keepsLogs bool                      // what is logged may be read back
}

// variable is an SSA value, the result of a function, or a field in all structs of one type.
type variable struct {
	value  ssa.Value
	result *ssa.Function
	owner  *Type
	field  int // an index into owner.Fields; negative for the variables below
}

// These variables stand for something that no one place in the program holds.
var (
	clock      = variable{field: -1} // what time it is
	byteCounts = variable{field: -2} // the numbers that prints return
	delays     = variable{field: -3} // the lengths of all sleeps and timers
)

func of(v ssa.Value) variable { return variable{value: v} }

// markFaint runs the analysis on all that c has compiled, and records the results in the Program.
func markFaint(c *compiler) {
	a := &faintness{
		compiler: c, needs: map[variable][]variable{}, needed: map[variable]bool{},
		escaping: map[*ssa.Function]bool{}, formatted: map[ssa.Value]bool{}, plain: map[ssa.Value]bool{},
		guards: map[*ssa.Call][]ssa.Value{}, outer: map[*ssa.If]ssa.Value{},
	}
	a.keepsLogs = slices.ContainsFunc(c.built, func(b *builder) bool { return b.fn.Role != load.Model && keepsLogs(b.fn) })
	a.depend(clock, delays)
	if c.Traits.Has(Virtual | HasBubbles) {
		a.need(delays) // on a virtual clock they decide who wakes first
	}
	for _, t := range c.dynamic {
		for _, method := range t.Methods {
			a.escaping[method.Source] = true
		}
	}
	for _, b := range c.built {
		a.relateFunction(b.fn)
	}
	for fn := range a.escaping {
		a.need(variable{result: fn})
		for _, param := range fn.Params {
			a.unknown(param)
		}
	}
	a.apply()
	if a.needed[clock] {
		c.Traits |= ReadsClock
	}
	if a.needed[byteCounts] {
		c.Traits |= CountsBytes
	}
}

// faint reports whether v, which is in the student's code, is faint.
func (a *faintness) faint(v ssa.Value) bool { return !a.needed[of(v)] }

// need marks v as needed, with all that it depends on.
func (a *faintness) need(v variable) {
	for todo := []variable{v}; len(todo) > 0; {
		v, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if !a.needed[v] {
			a.needed[v] = true
			todo = append(todo, a.needs[v]...)
		}
	}
}

// depend notes that used is needed if user is.
func (a *faintness) depend(user, used variable) {
	a.needs[user] = append(a.needs[user], used)
	if a.needed[user] {
		a.need(used)
	}
}

// flow notes that a value of type t goes from one variable to another. If it can hold a reference, both
// then lead to the same memory, so each depends on the other.
func (a *faintness) flow(to, from variable, t types.Type) {
	a.depend(to, from)
	if !isBasic(t) {
		a.depend(from, to)
	}
}

// unknown notes that v comes from code that is not followed, which may keep a reference.
func (a *faintness) unknown(v ssa.Value) {
	if !isBasic(v.Type()) {
		a.need(of(v))
	}
}

// mayPanic reports whether some right operand makes an operator on numbers panic.
func mayPanic(op token.Token) bool {
	return op == token.QUO || op == token.REM || op == token.SHL || op == token.SHR
}

func isBasic(t types.Type) bool {
	_, basic := t.Underlying().(*types.Basic)
	return basic
}

// field returns the variable for a field of a struct type, or of the struct that a pointer type leads to.
func (a *faintness) field(owner types.Type, index int) variable {
	t := a.typeOf(owner)
	if t.Kind == reflect.Pointer {
		t = t.Elem
	}
	return variable{owner: t, field: index}
}

// part is field for the student's code, in which an atomic number is one variable, whatever it embeds.
func (a *faintness) part(whole ssa.Value, index int) variable {
	if isAtomic(whole.Type()) {
		return of(whole)
	}
	return a.field(whole.Type(), index)
}

// needParts marks all the fields within t as needed, because a value of it is used as a whole.
func (a *faintness) needParts(t *Type) {
	for t.Kind == reflect.Array {
		t = t.Elem
	}
	for i, field := range t.Fields {
		a.need(variable{owner: t, field: i})
		a.needParts(field.Type)
	}
}

// reachableParts lists the fields that reflection, and so fmt, can get to from a value of type t, and
// reports whether it can get to a time. It stops at an interface: relateWholes deals with a value
// when it is put into one.
func reachableParts(t *Type) (fields []variable, showsTime bool) {
	seen := map[*Type]bool{nil: true}
	for todo := []*Type{t}; len(todo) > 0; todo = todo[1:] {
		t := todo[0]
		if seen[t] || t.Kind == reflect.Chan {
			continue
		}
		seen[t] = true
		showsTime = showsTime || isTime(t.Go, "Time")
		todo = append(todo, t.Key, t.Elem)
		for i, field := range t.Fields {
			fields = append(fields, variable{owner: t, field: i})
			todo = append(todo, field.Type)
		}
	}
	return fields, showsTime
}

func (a *faintness) relateFunction(fn *Func) {
	var operands []*ssa.Value // one buffer for all the instructions
	for _, block := range fn.Source.Blocks {
		// Backwards, so that a print is met before the interfaces that are made for it.
		for _, instr := range slices.Backward(block.Instrs) {
			a.relateWholes(instr, fn.Role)
			followed := fn.Role == load.Student && a.relate(instr)
			if fn.Role != load.Model {
				a.relateReadings(instr, followed)
				a.relateCounts(instr)
			}
			operands = instr.Operands(operands[:0])
			a.noteEscapes(instr, operands, followed)
			if !followed {
				a.relateUnfollowed(instr, operands, fn.Role)
			}
		}
	}
}

// noteEscapes marks the functions among an instruction's operands as escaping, but for the callee of
// a call that is followed.
func (a *faintness) noteEscapes(instr ssa.Instruction, operands []*ssa.Value, followed bool) {
	for i, operand := range operands {
		if fn, ok := (*operand).(*ssa.Function); ok {
			isCallee := i == 0 && is[ssa.CallInstruction](instr)
			if !followed || !isCallee {
				a.escaping[fn] = true
			}
		}
	}
}

// relateUnfollowed marks as needed all of the student's that an instruction could use. Other code
// than the student's can name only package-level variables and fields.
func (a *faintness) relateUnfollowed(instr ssa.Instruction, operands []*ssa.Value, role load.Role) {
	for _, operand := range operands {
		v := *operand
		if v != nil && !is[*ssa.Function](v) && (role == load.Student || is[*ssa.Global](v)) {
			a.need(of(v))
		}
	}
	switch in := instr.(type) {
	case *ssa.FieldAddr:
		a.need(a.field(in.X.Type(), in.Field))
	case *ssa.Field:
		a.need(a.field(in.X.Type(), in.Field))
	}
	if v, ok := instr.(ssa.Value); ok && role == load.Student {
		a.unknown(v)
	}
}

// relateWholes deals with the instructions that can read a field without naming it.
func (a *faintness) relateWholes(instr ssa.Instruction, role load.Role) {
	switch in := instr.(type) {
	case *ssa.BinOp:
		a.needParts(a.typeOf(in.X.Type()))
	case *ssa.MakeMap:
		a.needParts(a.typeOf(in.Type()).Key)
	case *ssa.MakeInterface:
		a.needParts(a.typeOf(in.X.Type()))
		// The kit's own code formats the program's objects only for messages, which a search does not make.
		if !a.formatted[in] && role != load.Scenario && role != load.Model {
			fields, _ := reachableParts(a.typeOf(in.X.Type()))
			for _, field := range fields {
				a.need(field)
			}
		}
	case *ssa.ChangeType:
		for _, t := range []*Type{a.typeOf(in.Type()), a.typeOf(in.X.Type())} {
			if t.Kind == reflect.Pointer {
				t = t.Elem
			}
			a.needParts(t)
		}
	}
}

// relate notes how an instruction of the student's passes values on. It reports false if all its
// operands are simply needed.
func (a *faintness) relate(instr ssa.Instruction) bool {
	v, _ := instr.(ssa.Value)
	switch in := instr.(type) {
	case *ssa.Alloc, *ssa.DebugRef:
	case *ssa.MakeSlice:
		a.needAll(in.Len, in.Cap)
	case *ssa.FieldAddr:
		a.flow(of(v), a.part(in.X, in.Field), v.Type())
	case *ssa.Field:
		a.flow(of(v), a.part(in.X, in.Field), v.Type())
	case *ssa.IndexAddr:
		a.flow(of(v), of(in.X), v.Type())
		a.needAll(in.Index)
	case *ssa.Slice:
		a.flow(of(v), of(in.X), v.Type())
		a.needAll(in.Low, in.High, in.Max)
		return !isBasic(v.Type())
	case *ssa.Store:
		a.flow(of(in.Addr), of(in.Val), in.Val.Type())
	case *ssa.UnOp:
		a.flow(of(v), of(in.X), v.Type())
		return in.Op != token.ARROW
	case *ssa.BinOp:
		a.depend(of(v), of(in.X))
		a.depend(of(v), of(in.Y))
		if mayPanic(in.Op) {
			a.needAll(in.Y)
		}
		return isBasic(in.X.Type())
	case *ssa.Convert:
		a.depend(of(v), of(in.X))
		return isBasic(v.Type()) && isBasic(in.X.Type())
	case *ssa.ChangeType:
		a.flow(of(v), of(in.X), v.Type())
	case *ssa.Phi:
		for _, edge := range in.Edges {
			a.flow(of(v), of(edge), v.Type())
		}
	case *ssa.MakeClosure:
		fn := in.Fn.(*ssa.Function)
		for i, binding := range in.Bindings {
			a.flow(of(fn.FreeVars[i]), of(binding), binding.Type())
		}
		return a.roleOf(fn) == load.Student
	case *ssa.MakeInterface:
		return a.plain[v]
	case *ssa.If:
		return a.relateBranch(in)
	case *ssa.Return:
		if len(in.Results) == 1 {
			a.flow(variable{result: in.Parent()}, of(in.Results[0]), in.Results[0].Type())
		}
		return len(in.Results) == 1
	case ssa.CallInstruction:
		return a.relateCall(in.Common(), in.Value())
	default:
		return false
	}
	return true
}

func (a *faintness) needAll(values ...ssa.Value) {
	for _, v := range values {
		if v != nil {
			a.need(of(v))
		}
	}
}

// apply marks the registers, the words of memory and the random draws that are not needed.
func (a *faintness) apply() {
	for _, b := range a.built {
		if b.fn.Role != load.Student {
			continue
		}
		for v, o := range b.operands {
			b.fn.values[o.value].faint = isBasic(v.Type()) && a.faint(v)
		}
		for call, pc := range b.mutes {
			if yields(call.Call.StaticCallee()) {
				b.fn.Code[pc].Imm = Bool(slices.ContainsFunc(a.guards[call], a.faint))
			} else {
				b.fn.Code[pc].Imm = Bool(a.faint(call))
			}
		}
	}
	for _, site := range a.Sites[1:] {
		site.Faint = a.faintWords(nil, site.Elem, 0, a.allocatesFaint(site.Origin))
	}
}

// allocatesFaint reports whether a site's origin is a variable or a slice of the student's that is faint.
func (a *faintness) allocatesFaint(origin ssa.Value) bool {
	switch origin := origin.(type) {
	case *ssa.Global:
		return a.roles[origin.Pkg.Pkg] == load.Student && a.faint(origin)
	case *ssa.Alloc, *ssa.MakeSlice:
		return a.roleOf(origin.Parent()) == load.Student && a.faint(origin)
	}
	return false
}

// faintWords appends the faint words of a variable at the given offset, which may be faint itself.
func (a *faintness) faintWords(words []int32, t *Type, offset int32, faint bool) []int32 {
	switch {
	case isBasic(t.Go) && len(t.Pointers) == 0 || t.Kind == reflect.Struct && isAtomic(t.Go) && len(t.Pointers) == 0:
		for i := int32(0); faint && i < t.Size; i++ {
			words = append(words, offset+i)
		}
	case t.Kind == reflect.Array && t.Size <= MaxWords:
		element := a.faintWords(nil, t.Elem, 0, faint)
		for at := offset; len(element) > 0 && at < offset+t.Size; at += t.Elem.Size {
			for _, word := range element {
				words = append(words, at+word)
			}
		}
	case t.Kind == reflect.Struct:
		declared, _ := t.Go.Underlying().(*types.Struct)
		for i, field := range t.Fields {
			own := declared != nil && declared.Field(i).Pkg() != nil && a.roles[declared.Field(i).Pkg()] == load.Student
			words = a.faintWords(words, field.Type, offset+field.Offset, own && !a.needed[variable{owner: t, field: i}])
		}
	}
	return words
}
