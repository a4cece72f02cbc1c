package runtime

import "turnstile/harness/internal/stdlib/model/machine"

func Caller(skip int) (pc uintptr, file string, line int, ok bool) {
	pc = machine.Caller(machine.Self, skip+1)
	_, file, line = machine.Locate(pc)
	return pc, file, line, pc != 0
}

func Callers(skip int, pc []uintptr) int {
	for n := range pc {
		caller := machine.Caller(machine.Self, skip+n)
		if caller == 0 {
			return n
		}
		pc[n] = caller
	}
	return len(pc)
}

// Stack gives every goroutine the number 1, because states are equal that differ only in which
// goroutine is which. A buffer with room for little else is meant for that number, and so is refused.
func Stack(buf []byte, all bool) int {
	const oneCall = 200 // bytes
	switch {
	case all:
		machine.Unsupported("runtime.Stack of all goroutines")
	case len(buf) < oneCall:
		machine.Unsupported("reading a goroutine's number from runtime.Stack")
	}
	text := "goroutine 1 [running]:\n"
	for depth := 1; len(text) < len(buf); depth++ {
		function, file, line := machine.Locate(machine.Caller(machine.Self, depth))
		if function == "" {
			break
		}
		text += machine.Format("%s(...)\n\t%s:%d\n", function, file, line)
	}
	return copy(buf, text)
}

type Func struct{ pc uintptr }

func FuncForPC(pc uintptr) *Func {
	if function, _, _ := machine.Locate(pc); function == "" {
		return nil
	}
	return &Func{pc}
}

func (f *Func) Name() string {
	if f == nil {
		return ""
	}
	function, _, _ := machine.Locate(f.pc)
	return function
}

// Entry clears the low half of the program counter. The high half numbers the function.
func (f *Func) Entry() uintptr { return f.pc >> 32 << 32 }

func (f *Func) FileLine(pc uintptr) (file string, line int) {
	_, file, line = machine.Locate(pc)
	return file, line
}

type Frame struct {
	PC       uintptr
	Func     *Func
	Function string
	File     string
	Line     int
	Entry    uintptr
}

type Frames struct{ callers []uintptr }

func CallersFrames(callers []uintptr) *Frames { return &Frames{callers} }

func (ci *Frames) Next() (frame Frame, more bool) {
	if len(ci.callers) == 0 {
		return Frame{}, false
	}
	frame.PC, ci.callers = ci.callers[0], ci.callers[1:]
	frame.Function, frame.File, frame.Line = machine.Locate(frame.PC)
	if frame.Func = FuncForPC(frame.PC); frame.Func != nil {
		frame.Entry = frame.Func.Entry()
	}
	return frame, len(ci.callers) > 0
}
