// Package rwlocks holds the scenarios of the three readers-writers locks: the exercises readerswriters,
// writersfirst and fairreaderswriters. Read referee.go first.
package rwlocks

import "turnstile/scenarios/drive"

// Lock is what the scenarios need of a solution.
type Lock interface {
	RLock()
	RUnlock()
	Lock()
	Unlock()
}

// Family makes a lock. Its methods make checks of such locks.
type Family func() Lock

// Of returns the family of a solution's constructor.
func Of[L Lock](construct func() L) Family {
	return func() Lock { return construct() }
}

// Kind says whether a goroutine reads or writes.
type Kind string

// The kinds of goroutine.
const (
	Reader Kind = "reader"
	Writer Kind = "writer"
)

func describe(readers, writers int) string {
	switch {
	case readers == 0:
		return drive.Count(writers, "writer")
	case writers == 0:
		return drive.Count(readers, "reader")
	}
	return drive.Count(readers, "reader") + ", " + drive.Count(writers, "writer")
}
