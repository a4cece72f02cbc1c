// Package fault names the ways in which a concurrent program can be wrong.
package fault

// Kind is one kind of fault, spelled as reports spell it. The zero value means no fault.
type Kind string

// The kinds of fault.
const (
	Safety       Kind = "safety"        // exclusion, order, count or value
	Deadlock     Kind = "deadlock"      // calls that sleep for ever
	Livelock     Kind = "livelock"      // steps for ever, and no call returns
	Panic        Kind = "panic"         // an uncaught panic or a fatal error
	Race         Kind = "race"          // unordered accesses to one variable, one of them a write
	Leak         Kind = "leak"          // a goroutine that outlives the work
	Starvation   Kind = "starvation"    // one waits for ever, or too long, while others are served
	BusyWait     Kind = "busy-wait"     // polling where a goroutine should sleep
	NeedlessWait Kind = "needless-wait" // kept waiting when a promise says go
)

// Grave reports whether the fault shows a wrong algorithm, rather than a flaw in a right one.
func (k Kind) Grave() bool {
	return k == Safety || k == Deadlock || k == Livelock || k == Panic
}

// Promise returns the promise, common to all exercises, that a fault of this kind breaks. It is empty
// for a safety fault, which breaks one of the exercise's own.
func (k Kind) Promise() string {
	switch k {
	case Deadlock, Livelock:
		return "every call returns"
	case Panic:
		return "nothing panics"
	case Race:
		return "there is no data race"
	case Leak:
		return "no goroutine is left behind"
	case Starvation:
		return "nobody starves"
	case BusyWait:
		return "a waiter sleeps"
	case NeedlessWait:
		return "nobody waits needlessly"
	}
	return ""
}
