package machine

// The first four of these are questions about the program as a whole, which the compiler answers. They let
// a model leave out work that the program could never notice.

// Timed reports whether anything but prints, sleeps and seeds depends on what the clock says.
func Timed() bool { panic(intrinsic) }

// Counted reports whether the program looks at how many bytes a print wrote.
func Counted() bool { panic(intrinsic) }

// OldTimers reports whether the main package is for a Go before 1.23, whose timers have a buffer.
func OldTimers() bool { panic(intrinsic) }

// virtualClock reports whether the program was compiled to run on a virtual clock.
func virtualClock() bool { panic(intrinsic) }

// Approximate says that the model is about to do one thing where Go might do another. No search that gets
// here is a proof.
func Approximate() { panic(intrinsic) }
