package record

import (
	"fmt"
	"slices"
)

// closesWhileSending explains a race between a send on a channel and its closing.
func (e *ending) closesWhileSending() string {
	if !e.halt.Race.Closing {
		return ""
	}
	return fmt.Sprintf("One of %s and %s sends on %s and the other closes it, so the send may come second and panic. Close a channel only when every sender is done.",
		e.line(e.draft.Race[0].At), e.line(e.draft.Race[1].At), e.draft.Race[0].Variable)
}

// addsWhileWaiting explains a race between the Add that starts a WaitGroup's round and a Wait.
func (e *ending) addsWhileWaiting() string {
	if e.racing == nil || e.racing.kind != waitGroup || e.halt.Race.Address == e.racing.address {
		return ""
	}
	add, wait := e.draft.Race[0], e.draft.Race[1]
	if add.Write {
		add, wait = wait, add
	}
	return fmt.Sprintf("%s raises %s from 0 at %s, and nothing puts that before or after the Wait of %s at %s. Call Add before starting the goroutine, and begin a new round only when every Wait has returned.",
		e.draft.Name(add.Goroutine), add.Variable, e.line(add.At), e.draft.Name(wait.Goroutine), e.line(wait.At))
}

// onlyLooked explains a race whose two sides do take turns, though nothing orders them.
func (e *ending) onlyLooked() string {
	if !e.halt.Race.Apart {
		return ""
	}
	return fmt.Sprintf("%s comes second, but nothing hands it what %s did. That takes a lock, a signal, a channel or an atomic that both use. "+
		"A len, a default case and a failed TryLock only look, and a receive sees what its sender wrote, but not what earlier receivers wrote.",
		e.culprit.name, e.draft.Name(e.draft.Race[0].Goroutine))
}

// signalledEarly looks for a side of the race that gave a signal before its access, on which the other side went ahead.
func (e *ending) signalledEarly() string {
	for side, access := range e.draft.Race {
		l, other := e.lanes[access.Goroutine], e.lanes[e.draft.Race[1-side].Goroutine]
		for i, signal := range e.actions.lastCall(l) {
			if access.At.Line == 0 || !signal.is(gives, signals, closes, sends) || e.locks.isLock(signal.on) {
				continue
			}
			waited := e.actions.next(max(i-1, 0), func(a action) bool {
				return a.by == other && a.call == other.calls && a.on == signal.on && a.is(takes, wakesUp, joins, receives)
			})
			if waited < 0 {
				break
			}
			return fmt.Sprintf("%s %s at %s, and only afterwards %s at %s. So when %s gets past %s, that may not have happened yet.",
				l.name, e.tellAction(signal), e.cite(signal), access.Does(), e.line(access.At), other.name, e.cite(e.actions[waited]))
		}
	}
	return ""
}

// noHandOver explains a race on the scenario's own data, which the student's code should have ordered.
func (e *ending) noHandOver() string {
	if !e.racesInTest() {
		return ""
	}
	return sentences(fmt.Sprintf("The test relies on your code to pass its data from %s to %s. That takes a lock, a semaphore, a channel or an atomic that both use.",
		e.draft.Name(e.draft.Race[0].Goroutine), e.culprit.name), e.tellLastPassage(e.culprit))
}

// unevenLocking looks for a race in which at most one side held a lock, or each held another.
func (e *ending) unevenLocking() string {
	if e.racing != nil && e.racing.kind >= atomic {
		plain := e.draft.Race[1]
		if e.halt.Race.Second.Atomic {
			plain = e.draft.Race[0]
		}
		return fmt.Sprintf("%s %s as plain memory at %s, as copying, resetting or printing the struct that holds it does. Only its methods are safe while others use it, so name the fields that you mean.",
			e.draft.Name(plain.Goroutine), plain.Does(), e.line(plain.At))
	}
	first, second := e.lanes[e.halt.Race.First.Goroutine], e.culprit
	i := e.actions.latest(func(a action) bool { return a.by == first && a.on == e.racing && a.at == e.draft.Race[0].At })
	if e.racing == nil || i < 0 {
		return ""
	}
	name := e.name(e.racing)
	guarded, lock, bare, bareAt := first, e.actions[i].holding, second, e.draft.Race[1].At
	switch other := e.locks.guard(second); {
	case lock == nil && other == nil && e.halt.Race.Apart:
		return "" // they may well take turns, and then it is no lock that they lack
	case lock == nil && other == nil:
		return sentences(fmt.Sprintf("No lock keeps the two apart, and %s is not atomic.", name), e.tellUnlocked(e.actions[:i], first), e.tellUnlocked(e.actions, second))
	case lock == other && lock.kind == rwMutex:
		return fmt.Sprintf("Both held %s only for reading, which lets them in together. Whoever writes %s needs Lock.", e.name(lock), name)
	case lock == other:
		return ""
	case lock == nil:
		guarded, lock, bare, bareAt = second, other, first, e.draft.Race[0].At
	case other != nil && lock.path == "" && e.plainName(lock) == e.plainName(other) && e.madeAt(lock) == e.madeAt(other) && e.madeAt(lock) != "":
		return fmt.Sprintf("%s and %s each held a lock of their own: %s is made anew%s for each of them. A lock keeps out only those who take the same one.",
			first.name, second.name, e.plainName(lock), e.madeAt(lock))
	case other != nil:
		return fmt.Sprintf("%s held %s and %s held %s. A lock keeps out only those who take the same one.", first.name, e.name(lock), second.name, e.name(other))
	}
	return fmt.Sprintf("%s held %s, but %s did not at %s. A lock protects %s only if every use of it takes the lock.",
		guarded.name, e.name(lock), bare.name, e.line(bareAt), name)
}

// tellUnlocked says that l's latest call has let go of a lock, if it has by the end of a log.
func (e *ending) tellUnlocked(log actionLog, l *lane) string {
	for _, a := range log.lastCall(l) {
		if a.is(gives, signals) && e.locks.isLock(a.on) && !slices.ContainsFunc(l.holds, func(h *hold) bool { return h.lock == a.on }) {
			return fmt.Sprintf("%s had let go of %s at %s.", l.name, e.name(a.on), e.cite(a))
		}
	}
	return ""
}
