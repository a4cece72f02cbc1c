// Package fault is the checker's model of turnstile/harness/fault: the names that a scenario needs.
package fault

type Kind string

const (
	Safety       Kind = "safety"
	Deadlock     Kind = "deadlock"
	Livelock     Kind = "livelock"
	Panic        Kind = "panic"
	Race         Kind = "race"
	Leak         Kind = "leak"
	Starvation   Kind = "starvation"
	BusyWait     Kind = "busy-wait"
	NeedlessWait Kind = "needless-wait"
)
