package vm

import (
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/load"
)

// grownCapacity returns the capacity that append gives a slice of elem that has outgrown its own. It
// decides whether two appends share an array, so it follows runtime.growslice to the element.
func grownCapacity(elem code.Block, capacity, needed Word) Word {
	const small = 256
	switch {
	case elem.Bytes == 0:
		return needed
	case needed > 2*capacity:
		capacity = needed
	case capacity < small:
		capacity *= 2
	}
	for capacity < needed {
		capacity += (capacity + 3*small) / 4
	}
	return roundedCapacity(elem, capacity)
}

// roundedCapacity returns how many elements fit in the block that Go's allocator hands out for n.
func roundedCapacity(elem code.Block, n Word) Word {
	const (
		page          = 8192
		header        = 8   // bytes at the start of a block, which say where its pointers are
		withoutHeader = 512 // up to this size, that is kept elsewhere
	)
	if elem.Bytes == 0 {
		return n
	}
	bytes, overhead := n*Word(elem.Bytes), Word(0)
	if bytes > sizeClasses[len(sizeClasses)-1]-header {
		return (bytes + page - 1) / page * page / Word(elem.Bytes)
	}
	if elem.Scanned && bytes > withoutHeader {
		overhead = header
	}
	class, _ := slices.BinarySearch(sizeClasses, bytes+overhead)
	return (sizeClasses[class] - overhead) / Word(elem.Bytes)
}

// sizeClasses are the sizes in bytes of the allocator's small blocks.
var sizeClasses = []Word{
	0, 8, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256, 288, 320, 352, 384, 416, 448, 480,
	512, 576, 640, 704, 768, 896, 1024, 1152, 1280, 1408, 1536, 1792, 2048, 2304, 2688, 3072, 3200, 3456, 4096, 4864, 5376,
	6144, 6528, 6784, 6912, 8192, 9472, 9728, 10240, 10880, 12288, 13568, 14336, 16384, 18432, 19072, 20480, 21760, 24576,
	27264, 28672, 32768,
}

// roomVaries reports whether g is in the student's code, and Go might have given the array at p another
// capacity than the checker has.
func (m *Machine) roomVaries(g *Goroutine, p Word) bool {
	return p != 0 && m.Sites[m.siteOf(p)].RoomVaries && g.frame().Func.Role == load.Student
}

// showRoom notes that g finds out how much room the array at p has.
func (m *Machine) showRoom(g *Goroutine, p Word) {
	if m.roomVaries(g, p) {
		m.Effects |= Approximated
	}
}

// stillNeeds reports whether g will read a register that holds a pointer after its current instruction.
func (g *Goroutine) stillNeeds(reg code.Reg) bool {
	f := g.frame()
	return slices.Contains(f.Func.Live(f.PC+1).Pointers, reg)
}
