package code

import "slices"

// value is a run of registers that is live or dead as a whole.
type value struct {
	reg   Reg
	typ   *Type
	faint bool
}

// dataflow says which values an instruction writes and reads.
type dataflow struct {
	def  int32 // an index into Func.values, as the uses are; -1 for none
	uses []int32
}

// Live lists the registers of a frame that may still be read. The others are no part of a state.
type Live struct {
	Scalars  []Reg
	Pointers []Reg
	Faint    []Reg // scalars that only debug output depends on
}

// Live returns what is live in a frame that rests at instruction pc: before it or, if it is a call,
// until it returns.
func (f *Func) Live(pc int32) *Live {
	if live := f.live[pc].Load(); live != nil {
		return live
	}
	return f.findLive(pc)
}

// Everything lists all the registers of a frame, live or not, for a search that is to forget nothing.
func (f *Func) Everything() *Live {
	slot := &f.live[len(f.Code)]
	if slot.Load() == nil {
		live := &Live{}
		for _, v := range f.values {
			v.faint = false
			live.add(v)
		}
		slot.Store(live)
	}
	return slot.Load()
}

// findLive works on demand, because few functions are ever on the stack of a stopped goroutine.
func (f *Func) findLive(pc int32) *Live {
	f.solve.Do(f.solveLiveness)
	end := pc
	for f.liveOut[end] == nil {
		end++
	}
	set := slices.Clone(f.liveOut[end])
	f.walkBack(set, end, pc+1)
	if op := f.Code[pc].Op; op == OpCall || op == OpCallValue || op == OpCallMethod {
		set.remove(f.flow[pc].def) // the arguments have been passed on, and the result is still to come
	} else {
		f.walkBack(set, pc, pc)
	}
	for _, v := range f.kept {
		set.add(v)
	}

	live := &Live{}
	for id, v := range f.values {
		if set.has(int32(id)) {
			live.add(v)
		}
	}
	f.live[pc].Store(live)
	return live
}

func (l *Live) add(v value) {
	pointers := v.typ.Pointers
	for offset := range v.typ.Size {
		switch {
		case len(pointers) > 0 && pointers[0] == offset:
			l.Pointers = append(l.Pointers, v.reg+offset)
			pointers = pointers[1:]
		case v.faint:
			l.Faint = append(l.Faint, v.reg+offset)
		default:
			l.Scalars = append(l.Scalars, v.reg+offset)
		}
	}
}

// walkBack turns the set that is live after instruction from into the set before instruction to.
func (f *Func) walkBack(set bitset, from, to int32) {
	for pc := from; pc >= to; pc-- {
		set.remove(f.flow[pc].def)
		for _, v := range f.flow[pc].uses {
			set.add(v)
		}
	}
}

// successors returns where control may go after instruction pc, and whether that ends a block.
func (f *Func) successors(pc int32) (next []int32, branches bool) {
	switch in := &f.Code[pc]; in.Op {
	case OpJump:
		return []int32{in.N}, true
	case OpJumpUnless, OpNextDefer:
		return []int32{pc + 1, in.N}, true
	case OpReturn, OpPanic, OpUnsupported:
		return nil, true
	}
	return []int32{pc + 1}, false
}

// solveLiveness splits the code into basic blocks, and fills in liveOut by the usual backward iteration
// to a fixed point.
func (f *Func) solveLiveness() {
	length := int32(len(f.Code))
	starts := []int32{0, length}
	for pc := range length {
		if next, branches := f.successors(pc); branches {
			starts = append(append(starts, pc+1), next...)
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)

	liveIn := map[int32]bitset{}
	f.liveOut = map[int32]bitset{}
	for changed := true; changed; {
		changed = false
		for i := len(starts) - 2; i >= 0; i-- {
			start, end := starts[i], starts[i+1]-1
			set := make(bitset, len(f.values)/64+1)
			next, _ := f.successors(end)
			for _, successor := range next {
				set.union(liveIn[successor])
			}
			f.liveOut[end] = slices.Clone(set)
			f.walkBack(set, end, start)
			changed = changed || !slices.Equal(set, liveIn[start])
			liveIn[start] = set
		}
	}
}

type bitset []uint64

func (s bitset) has(i int32) bool { return s[i/64]>>(i%64)&1 != 0 }
func (s bitset) add(i int32)      { s[i/64] |= 1 << (i % 64) }

func (s bitset) remove(i int32) {
	if i >= 0 {
		s[i/64] &^= 1 << (i % 64)
	}
}

func (s bitset) union(other bitset) {
	for i, w := range other {
		s[i] |= w
	}
}
