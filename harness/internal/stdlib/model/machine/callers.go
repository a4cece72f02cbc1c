package machine

// Self stands for the calling goroutine in [Caller].
const Self = -1

// Caller returns the program counter of a call in progress, or 0 if there is none. Depth 0 is the
// innermost call. A goroutine other than Self is an index among the others, in no particular order.
func Caller(goroutine, depth int) uintptr { panic(intrinsic) }

// Locate says where a program counter is. A function is named as in Go's stack traces.
func Locate(pc uintptr) (function, file string, line int) { panic(intrinsic) }
