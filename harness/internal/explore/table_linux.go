package explore

import (
	"syscall"
	"unsafe"
)

// makeTable is make for the arrays of a graph. It asks Linux to back a large one with huge pages, which
// saves a large proof a third of its time: in page faults, and in translating addresses that come at random.
func makeTable[T any](n int) []T {
	const hugePage = 2 << 20
	table := make([]T, n)
	if size := n * int(unsafe.Sizeof(*new(T))); size >= 2*hugePage {
		// It is only advice, so it does not matter if the kernel declines.
		_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&table[0])), size), syscall.MADV_HUGEPAGE)
	}
	return table
}
