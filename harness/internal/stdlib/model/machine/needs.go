package machine

// The compiler works out the answers to these, for the program as a whole.

// Timed reports whether anything but prints, sleeps and seeds depends on what the clock says.
func Timed() bool { return true }

// Counted reports whether the program looks at how many bytes a print wrote.
func Counted() bool { return true }
