package record

import (
	"iter"
	"slices"

	"turnstile/harness/trace"
)

// verb is something that a goroutine does, mostly to a variable.
type verb uint8

const (
	reads verb = iota
	writes
	tests // a condition
	takes // a lock or a permit, at once
	gives // it unlocks, signals a semaphore on which nobody sleeps, or calls Done
	adds  // to a WaitGroup
	joins // it finds a WaitGroup at 0
	sends
	receives
	closes
	sleeps
	wakesUp
	signals       // and wakes somebody, whose wakesUp is the action before
	signalsNobody // so that the signal is lost
	delays        // it sleeps for a time, or its timer fires
	returns       // from a call that a scenario made
	recovers      // it panics, but not fatally
)

// action is one entry of the log from which hints are drawn.
type action struct {
	verb    verb
	by      *lane
	on      *variable // nil if it concerns no variable
	at      trace.Place
	call    int       // which of the goroutine's calls it belongs to
	move    int       // the index in the schedule
	repeats bool      // it is in the part that goes on for ever
	holding *variable // the lock that guards it
	row     *row      // that shows it, if any

	// These are set for one verb each.
	function string    // for returns, the function that does
	decision *decision // for tests
	permit   *action   // for takes on a semaphore, the signal that made the permit; nil if it began with that one
}

func (a action) is(verbs ...verb) bool { return slices.Contains(verbs, a.verb) }

func (a action) isAccess() bool { return a.is(reads, writes) }

// inCallOf reports whether two actions belong to the same call of the same goroutine.
func (a action) inCallOf(b action) bool { return a.by == b.by && a.call == b.call }

// actionLog is the latest actions of a run, oldest first.
type actionLog []action

func (log *actionLog) add(a action) {
	const kept = 2000 // at least; dropping them in batches keeps the copying cheap
	if len(*log) == 2*kept {
		*log = slices.Delete(*log, 0, kept)
	}
	*log = append(*log, a)
}

// latest returns the index of the last action that is wanted, or -1.
func (log actionLog) latest(wanted func(action) bool) int {
	for i, a := range slices.Backward(log) {
		if wanted(a) {
			return i
		}
	}
	return -1
}

// next returns the index of the first action from i on that is wanted, or -1.
func (log actionLog) next(i int, wanted func(action) bool) int {
	if j := slices.IndexFunc(log[i:], wanted); j >= 0 {
		return i + j
	}
	return -1
}

// lastCall yields the actions of l's latest call with their indices, the last first.
func (log actionLog) lastCall(l *lane) iter.Seq2[int, action] {
	return func(yield func(int, action) bool) {
		for i, a := range slices.Backward(log) {
			if a.by == l && (a.call != l.calls || !yield(i, a)) {
				return
			}
		}
	}
}

// lastTest returns the index of the last test in l's latest call, or -1.
func (log actionLog) lastTest(l *lane) int {
	for i, a := range log.lastCall(l) {
		if a.verb == tests {
			return i
		}
	}
	return -1
}

// endsWithRead reports whether the line of the last action has read v.
func (log actionLog) endsWithRead(v *variable) bool {
	last := log[len(log)-1]
	i := log.latest(func(a action) bool { return a.by == last.by && (a.at != last.at || a.verb == reads && a.on == v) })
	return i >= 0 && log[i].at == last.at
}
