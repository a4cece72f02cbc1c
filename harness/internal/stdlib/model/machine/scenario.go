package machine

// Argument returns the index of the check to run, or -1 when the checks are only to be described.
func Argument() int { panic(intrinsic) }

// Describe reports one check to the harness.
func Describe(promise, size string, search int, basic, hidden bool) { panic(intrinsic) }

// Enlist names the calling goroutine and makes it one of the scenario's, which must all return.
func Enlist(name string) { panic(intrinsic) }

// Name returns the calling goroutine's name while Recording, and otherwise "".
func Name() string { panic(intrinsic) }

// Step is a point that orders no memory and counts as progress.
func Step() { panic(intrinsic) }

// Note adds the scenario's own words to the trace.
func Note(text string) { panic(intrinsic) }

// Settle is a point that can be passed only when every other goroutine has settled.
func Settle() { panic(intrinsic) }
