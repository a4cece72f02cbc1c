// Package machine declares the intrinsics that models are written over. The interpreter replaces
// each call with an instruction, so no body here ever runs.
//
// The scheduler switches goroutines only at the intrinsics called points. All that a model does
// between two points is one indivisible step, so it must pass a point before it touches anything that
// goroutines share.
//
// A model's loads and stores through pointers are never races, and nor is its use of the slices and maps
// that models have made. The elements of the program's slices and maps can race, whoever uses them. So a
// model must read those in the same way whether or not it is [Recording].
package machine

const intrinsic = "only the checker can run this"

// Sync is the simplest point: the one before an operation that synchronises in some way. It orders memory
// with every other Sync, so it never reports a race that Go would not have, but can hide one. [Point] with
// [HappensBefore] and [HappensAfter] is exact.
func Sync() { panic(intrinsic) }

// Read is the point before an atomic read of *p, which races with a plain write.
func Read[T any](p *T) { panic(intrinsic) }

// Write is the point before an atomic write of *p, which races with any plain access.
func Write[T any](p *T) { panic(intrinsic) }

// Acquire is a point that can be passed only while *held is false. Any goroutine that waits at it
// may be next, and none is passed over for ever. Like Write, it races with a plain access, and it
// does so already while its caller waits.
func Acquire(held *bool) { panic(intrinsic) }

// Probe is the point before an operation, such as TryLock, that could tell exactly when a [Publish]
// happened. Once one has run, the checker switches goroutines at every Publish too. It orders nothing by
// itself.
func Probe() { panic(intrinsic) }

// Sleep puts the caller at the back of the queue of key until Wake takes it out. It is not a point. The key
// is any variable, which serves only by its address and so must not have size zero.
func Sleep[T any](key *T) { panic(intrinsic) }

// SleepTimed is Sleep that may also end by itself, at any time. It reports whether it was woken.
func SleepTimed[T any](key *T) bool { panic(intrinsic) }

// Wake wakes the longest sleeper of key, and reports whether there was one. The sleeper runs on
// within the same step, after the caller has reached its next point.
func Wake[T any](key *T) bool { panic(intrinsic) }

// Yield is runtime.Gosched. Whether it is a point is up to the interpreter.
func Yield() { panic(intrinsic) }

// Delay is time.Sleep. Whether it is a point is up to the interpreter.
func Delay() { panic(intrinsic) }

// Choose is a point that returns any number in [0, n), for n > 0. It orders no memory. Beyond a
// small n the search samples, and proves nothing.
func Choose(n int) int { panic(intrinsic) }

// Timer is the state of a channel that time feeds.
type Timer int

// An armed channel delivers the value given to SetTimer to a receiver at any time, or not yet.
const (
	Stopped  Timer = iota
	Once           // stops when it has delivered
	Periodic       // stays armed
)

// SetTimer sets the state of c and what it delivers, and returns the former state. It is not a
// point. Nothing else may ever be sent on c.
func SetTimer[T any](c chan T, state Timer, value T) Timer { panic(intrinsic) }

// Goexit ends the calling goroutine after its deferred calls.
func Goexit() { panic(intrinsic) }

// Exit ends the whole program without a fault.
func Exit() { panic(intrinsic) }

// Goroutines is a point that returns how many goroutines there are.
func Goroutines() int { panic(intrinsic) }

// Fail ends the run with a fault of the given kind. Nothing can recover from it.
func Fail(kind, message string) { panic(intrinsic) }

// Unsupported ends the run because the checker lacks what the program asked for.
func Unsupported(what string) { panic(intrinsic) }

// Arguments returns the program's arguments, each followed by a zero byte.
func Arguments() string { panic(intrinsic) }

// Recording reports whether anybody reads what is printed. A model may skip formatting when nobody
// does, but must pass the same points either way.
func Recording() bool { panic(intrinsic) }

// Print writes to the program's standard output (1) or standard error (2).
func Print(stream int, text string) { panic(intrinsic) }
