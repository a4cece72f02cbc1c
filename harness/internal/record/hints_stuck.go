package record

import (
	"fmt"
	"slices"

	"turnstile/harness/internal/vm"
)

// awaited yields each stuck goroutine with each variable that it waits on.
func (e *ending) awaited(yield func(*lane, *variable) bool) {
	for _, l := range e.stuck {
		for _, v := range l.wait.on {
			if v != nil && !yield(l, v) {
				return
			}
		}
	}
}

func (e *ending) readsTwice() string {
	for l, v := range e.awaited {
		writer := e.locks.states[v].writer
		if i := slices.IndexFunc(l.holds, func(h *hold) bool { return h.lock == v }); i >= 0 && l.Asleep && writer != nil && writer != l {
			return fmt.Sprintf("%s has held %s for reading since %s, and asks for it again. A writer that waits, as %s does, shuts out new readers.",
				l.name, e.name(v), e.line(l.holds[i].at), writer.name)
		}
	}
	return ""
}

func (e *ending) circularWait() string {
	cycle := e.draft.Cycle()
	if len(cycle) < 2 {
		return ""
	}
	return "Each took one thing and then waited for the next. Such a circle cannot form if everybody takes them in the same order."
}

func (e *ending) asleepWithLock() string {
	for l, v := range e.awaited {
		for _, h := range e.locks.holding(v, l) {
			switch _, inStudents := acting(h.by.Goroutine); {
			case h.left():
			case h.by == l:
				return fmt.Sprintf("%s took %s at %s, and has not given it back when it asks for it again.", l.name, e.name(v), e.line(h.at))
			case slices.Contains(e.stuck, h.by):
				return e.tellAsleep(h, l)
			case !inStudents:
				return fmt.Sprintf("%s holds %s all through its slow call at %s, so %s cannot go on.", h.by.name, e.name(v), e.line(e.place(h.by.Pos())), l.name)
			}
		}
	}
	return ""
}

func (e *ending) tellAsleep(h *hold, needy *lane) string {
	return fmt.Sprintf("%s fell asleep at %s while holding %s, which %s needs. Can it let go of %[3]s before it waits?",
		h.by.name, e.line(h.by.wait.at), e.name(h.lock), needy.name)
}

func (e *ending) leftWithLock() string {
	for _, v := range e.awaited {
		for _, h := range e.locks.taken(v) {
			switch state := e.locks.states[v]; {
			case !h.left():
			case isMutex(v):
				return fmt.Sprintf("%s locked %s at %s, and returned without unlocking it.", h.by.name, e.name(v), e.line(h.at))
			case state.places == 1 && !state.relayed:
				return fmt.Sprintf("%s took the one permit of %s at %s and returned, and nobody gave it back.", h.by.name, e.name(v), e.line(h.at))
			}
		}
	}
	return ""
}

// lostSignal looks for a signal that nobody heard, after which the sleeper did not look at anything.
func (e *ending) lostSignal() string {
	for l, v := range e.awaited {
		i := e.history.latest(func(a action) bool { return a.on == v && (a.deed == signalsNobody || a.deed == signals) })
		if i < 0 || e.history[i].deed != signalsNobody || e.history[i].by == l ||
			e.history.next(i, func(a action) bool { return a.by == l && a.deed == reads }) >= 0 {
			continue
		}
		lost := e.history[i]
		if v.kind == channel {
			return fmt.Sprintf("%s tried to send on %s before %s was ready to receive, so it took the default at %s and the signal was lost.",
				lost.by.name, e.name(v), l.name, e.line(lost.at))
		}
		return fmt.Sprintf("%s signalled %s at %s before %s was waiting. A condition variable does not remember a signal, so a variable of yours has to.",
			lost.by.name, e.name(v), e.line(lost.at), l.name)
	}
	return ""
}

// wokeOnlyOne looks for a sleeper whom the last signal of a condition passed over.
func (e *ending) wokeOnlyOne() string {
	for l, v := range e.awaited {
		asleep := e.history.latest(func(a action) bool { return a.by == l && a.deed == sleeps })
		woken := e.history.latest(func(a action) bool { return a.on == v && a.deed == wakesUp })
		if v.kind == cond && asleep >= 0 && woken > asleep {
			signal := e.history[woken+1]
			return fmt.Sprintf("The signal at %s woke %s, but not %s, who was waiting too. Signal wakes only the one who has waited longest.",
				e.line(signal.at), e.history[woken].by.name, l.name)
		}
	}
	return ""
}

func (e *ending) tooFewSignals() string {
	var silent []string
	for _, v := range e.awaited {
		switch state := e.locks.states[v]; {
		case v.kind != semaphore || state.places > 0:
		case state.signals > 0:
			return fmt.Sprintf("%s got %s, but %s. Each signal lets one goroutine through.",
				e.name(v), count(state.signals, "signal"), count(state.signals+len(e.queues[v]), "wait"))
		case !slices.Contains(silent, e.name(v)):
			silent = append(silent, e.name(v))
		}
	}
	switch len(silent) {
	case 1:
		return silent[0] + " starts at 0, and nobody has signalled it."
	case 2:
		return silent[0] + " and " + silent[1] + " both start at 0, and nobody gets as far as signalling either."
	}
	return ""
}

func (e *ending) neverClosed() string {
	for l, v := range e.awaited {
		if v.kind == channel && !slices.ContainsFunc(l.offers, func(o vm.Offer) bool { return o.Send }) && l.started.Line != 0 {
			return fmt.Sprintf("Nobody will send on %s again, and nobody has closed it. What tells %s to stop?", e.name(v), l.name)
		}
	}
	return ""
}
