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

// Decide is Choose for a choice that is the scenario's own, so that no outcome is owed a turn. Like
// Step, it counts as progress.
func Decide(n int) int { panic(intrinsic) }

// SleepUnordered is Sleep for a queue that is always woken whole, so that its order means nothing.
func SleepUnordered[T any](key *T) { panic(intrinsic) }

// Break is Fail for a fault that breaks a named promise.
func Break(kind, message, promise string) { panic(intrinsic) }

// Watch makes a call. The interpreter sets *waiting once the calling goroutine has had to wait in it.
// It looks for this function's frame by name, and takes the pointer from its first register.
func Watch(waiting *bool, call func()) {
	call()
	*waiting = false
}
