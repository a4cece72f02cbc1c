package record

import (
	"slices"

	"turnstile/harness/trace"
)

// deed is something that a goroutine does to a variable.
type deed uint8

const (
	reads deed = iota
	writes
	takes // a permit of a semaphore, at once
	sleeps
	wakesUp
	signals       // and wakes somebody
	signalsNobody // so that the signal is lost
	delays        // it sleeps for a time, or its timer fires
)

type action struct {
	deed    deed
	by      *lane
	on      *variable
	at      trace.Place
	call    int // which of the goroutine's calls it belongs to
	repeats bool
	holding *variable // the lock that guards it
}

// history is the latest actions of a run, from which hints are drawn.
type history []action

func (h *history) add(a action) {
	const kept = 1000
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

func (a action) isAccess() bool { return a.deed == reads || a.deed == writes }

// endsWithRead reports whether the line of the last action has read v.
func (h history) endsWithRead(v *variable) bool {
	last := h[len(h)-1]
	i := h.latest(func(a action) bool { return a.by == last.by && (a.at != last.at || a.deed == reads && a.on == v) })
	return i >= 0 && h[i].at == last.at
}
