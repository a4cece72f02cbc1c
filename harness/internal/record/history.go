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

type action struct {
	verb    verb
	by      *lane
	on      *variable
	at      trace.Place
	call    int // which of the goroutine's calls it belongs to
	move    int // the index in the schedule
	repeats bool
	holding *variable // the lock that guards it
	row     *row      // that shows it, if any

	function string    // that returns
	decision *decision // of a test
	permit   *action   // for a semaphore that is taken, the signal that made the permit; nil if it is a first one
}

func (a action) is(verbs ...verb) bool { return slices.Contains(verbs, a.verb) }

func (a action) isAccess() bool { return a.is(reads, writes) }

// inCallOf reports whether two actions belong to the same call of the same goroutine.
func (a action) inCallOf(b action) bool { return a.by == b.by && a.call == b.call }

// history is the latest actions of a run, from which hints are drawn.
type history []action

func (h *history) add(a action) {
	const kept = 2000
	if len(*h) == 2*kept {
		*h = slices.Delete(*h, 0, kept)
	}
	*h = append(*h, a)
}

// latest returns the index of the last action that is wanted, or -1.
func (h history) latest(wanted func(action) bool) int {
	for i, a := range slices.Backward(h) {
		if wanted(a) {
			return i
		}
	}
	return -1
}

// next returns the index of the first action from i on that is wanted, or -1.
func (h history) next(i int, wanted func(action) bool) int {
	if j := slices.IndexFunc(h[i:], wanted); j >= 0 {
		return i + j
	}
	return -1
}

// lastCall yields the actions of l's latest call with their indices, the last first.
func (h history) lastCall(l *lane) iter.Seq2[int, action] {
	return func(yield func(int, action) bool) {
		for i, a := range slices.Backward(h) {
			if a.by == l && (a.call != l.calls || !yield(i, a)) {
				return
			}
		}
	}
}

// lastTest returns the index of the last test in l's latest call, or -1.
func (h history) lastTest(l *lane) int {
	for i, a := range h.lastCall(l) {
		if a.verb == tests {
			return i
		}
	}
	return -1
}

// endsWithRead reports whether the line of the last action has read v.
func (h history) endsWithRead(v *variable) bool {
	last := h[len(h)-1]
	i := h.latest(func(a action) bool { return a.by == last.by && (a.at != last.at || a.verb == reads && a.on == v) })
	return i >= 0 && h[i].at == last.at
}
