package code

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// schedule says where each instruction of a function is compiled. It starts as SSA's own order, which
// it leaves alone, because a function may be compiled more than once.
type schedule struct {
	fn     *ssa.Function
	blocks [][]ssa.Instruction       // by the index of the block
	places map[ssa.Instruction]place // an index of blocks, made on demand; nil after each change
	// misordered holds the indexings whose operands could not be put in Go's order. A run that gets
	// to one is no part of a proof.
	misordered []ssa.Instruction
}

type place struct{ block, index int }

func newSchedule(fn *ssa.Function) *schedule {
	s := &schedule{fn: fn}
	for _, block := range fn.Blocks {
		s.blocks = append(s.blocks, block.Instrs)
	}
	return s
}

func (s *schedule) placeOf(instr ssa.Instruction) place {
	if s.places == nil {
		s.places = map[ssa.Instruction]place{}
		for block, instrs := range s.blocks {
			for index, instr := range instrs {
				s.places[instr] = place{block, index}
			}
		}
	}
	return s.places[instr]
}

// all lists the instructions, each after those that precede it.
func (s *schedule) all() (instrs []ssa.Instruction) {
	for _, block := range s.fn.DomPreorder() {
		instrs = append(instrs, s.blocks[block.Index]...)
	}
	return instrs
}

// precedes reports whether every path to b has passed a.
func (s *schedule) precedes(a, b ssa.Instruction) bool {
	first, second := s.placeOf(a), s.placeOf(b)
	if first.block == second.block {
		return first.index < second.index
	}
	return s.fn.Blocks[first.block].Dominates(s.fn.Blocks[second.block])
}

// swap exchanges the stretch from first to last with the one that follows it up to end. It reports
// false, and changes nothing, if both have branches in them: only straight-line code can be moved.
func (s *schedule) swap(first, last, end ssa.Instruction) bool {
	from, to, stop := s.placeOf(first), s.placeOf(last), s.placeOf(end)
	switch {
	case to.block == stop.block:
		s.move(place{to.block, to.index + 1}, stop.index, from)
	case from.block == to.block:
		s.move(from, to.index+1, stop)
	default:
		return false
	}
	return true
}

// move takes the instructions from start up to the index end, and puts them before target. That is in
// another block, or earlier in the same.
func (s *schedule) move(start place, end int, target place) {
	source := s.blocks[start.block]
	s.blocks[start.block] = slices.Concat(source[:start.index], source[end:])
	into := s.blocks[target.block]
	s.blocks[target.block] = slices.Concat(into[:target.index], source[start.index:end], into[target.index:])
	s.places = nil
}

// postpone puts each list of instructions right after its key.
func (s *schedule) postpone(followers map[ssa.Instruction][]ssa.Instruction) {
	postponed := map[ssa.Instruction]bool{}
	for _, instrs := range followers {
		for _, instr := range instrs {
			postponed[instr] = true
		}
	}
	for i, instrs := range s.blocks {
		s.blocks[i] = nil
		for _, instr := range instrs {
			if !postponed[instr] {
				s.blocks[i] = appendFollowed(s.blocks[i], instr, followers)
			}
		}
	}
	s.places = nil
}

func appendFollowed(list []ssa.Instruction, instr ssa.Instruction, followers map[ssa.Instruction][]ssa.Instruction) []ssa.Instruction {
	list = append(list, instr)
	for _, follower := range followers[instr] {
		list = appendFollowed(list, follower, followers)
	}
	return list
}
