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
