package machine

// A model says what its operations order with the intrinsics of this file. Each names a variable,
// the key, through which order passes from one goroutine to another. A key must not have size zero.
//
// [Read] and [Acquire] include HappensAfter for their variable, and [Write] includes both that and
// HappensBefore. [Wake] orders its caller before the sleeper.

// Point is the point before an operation that orders only what the model says it does.
func Point() { panic(intrinsic) }

// HappensBefore orders all that the caller has done before whatever follows a later HappensAfter
// with the same key. It is not a point, and must be in the same step as one.
func HappensBefore[T any](key *T) { panic(intrinsic) }

// HappensAfter orders the caller's future after each earlier HappensBefore with the same key. It is
// not a point.
func HappensAfter[T any](key *T) { panic(intrinsic) }

// Overwrite is the point before an atomic store to *p. Whoever reads what it stores is ordered after
// the caller, and after no earlier writer.
func Overwrite[T any](p *T) { panic(intrinsic) }

// Publish is the point before an operation that never blocks, and that no other goroutine could tell
// from the same operation done earlier, except by having to wait less: Unlock, Signal. The checker
// need not switch here. It counts as an atomic write of *key, and includes HappensBefore.
func Publish[T any](key *T) { panic(intrinsic) }

// Manner says how a variable is accessed. Two accesses can race if one is a write and one is plain.
type Manner int

// The manners of access.
const (
	PlainRead Manner = iota
	PlainWrite
	AtomicRead
	AtomicWrite
)

// Touch counts as an access to *p by the model's caller, and so can race. It is not a point, and
// orders nothing.
func Touch[T any](p *T, how Manner) { panic(intrinsic) }

// Abandon empties the queue of key, and leaves those who were in it asleep for ever.
func Abandon[T any](key *T) { panic(intrinsic) }
