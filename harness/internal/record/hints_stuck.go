package record

import (
	"fmt"
	"go/ast"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// awaited yields each victim that is blocked with each variable that it waits on.
func (e *ending) awaited(yield func(*lane, *variable) bool) {
	for _, l := range e.victims {
		if l.wait == nil {
			continue
		}
		for _, v := range l.wait.on {
			if v != nil && !yield(l, v) {
				return
			}
		}
	}
}

// readsTwice looks for a reader that asks again for an RWMutex which it holds, behind a writer that waits
// for it.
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

// circularWait explains goroutines that each hold a lock which the next one needs.
func (e *ending) circularWait() string {
	cycle := e.draft.Cycle()
	if len(cycle) < 2 {
		return ""
	}
	first, holder := cycle[0], e.lanes[cycle[1].Goroutine]
	i := slices.IndexFunc(holder.holds, func(h *hold) bool { return e.name(h.lock) == first.For })
	if i < 0 {
		return ""
	}
	text := fmt.Sprintf("%s took %s at %s and then waited for %s at %s, and so it goes round. Such a circle cannot form if everybody takes them in the same order.",
		holder.name, first.For, e.citeHold(holder.holds[i]), cycle[1].For, e.line(cycle[1].At))
	for _, h := range holder.holds {
		if places := e.locks.states[h.lock].places; places >= len(cycle) && len(e.locks.taken(h.lock)) >= len(cycle) {
			return fmt.Sprintf("%s Nor can it if one is kept out, but %s was made with room for %d%s.", text, e.name(h.lock), places, e.madeAt(h.lock))
		}
	}
	return text
}

// panickedWithLock looks for a lock whose holder has since recovered from a panic.
func (e *ending) panickedWithLock() string {
	for _, v := range e.awaited {
		for _, h := range e.locks.taken(v) {
			taken := e.actions.latest(func(a action) bool { return a.by == h.by && a.on == v && a.verb == takes })
			if i := e.actions.latest(func(a action) bool { return a.by == h.by && a.verb == recovers }); taken >= 0 && i > taken {
				return fmt.Sprintf("%s took %s at %s and panicked at %s. The panic was recovered, but it skipped the line that gives %[2]s back. Use defer for that.",
					h.by.name, e.name(v), e.citeHold(h), e.cite(e.actions[i]))
			}
		}
	}
	return ""
}

// servesForEver looks for a goroutine that a constructor has started, and that is all that is left.
func (e *ending) servesForEver() string {
	for _, l := range e.victims {
		if e.fault == fault.Leak && l.fromSetup && e.isExercise && e.inLoop(l.wait.pos) {
			return fmt.Sprintf("%s is a server that is started at %s and loops for ever, but nothing in this exercise could tell it to stop. "+
				"Let the callers do its work, or start it only while there is some.", l.name, e.line(l.started))
		}
	}
	return ""
}

// asleepWithLock looks for a victim whose lock is held by one who cannot give it back: the victim itself,
// another that is stuck, or one that the scenario keeps in a callback.
func (e *ending) asleepWithLock() string {
	for l, v := range e.awaited {
		for _, h := range e.locks.holding(v, l) {
			switch {
			case h.left():
			case h.by == l:
				return fmt.Sprintf("%s took %s at %s, and has not given it back when it asks for it again.", l.name, e.name(v), e.citeHold(h))
			case slices.Contains(e.stuck, h.by):
				return e.tellAsleep(h, l)
			case !InStudentsCode(h.by.Goroutine):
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

// leftWithLock looks for an awaited lock that a call has taken, and has returned without giving back.
func (e *ending) leftWithLock() string {
	for _, v := range e.awaited {
		for _, h := range e.locks.taken(v) {
			if h.left() && e.locks.isLock(v) {
				return e.tellLeft(h)
			}
		}
	}
	return ""
}

// tellLeft tells of a lock that was kept beyond the call that took it, and of who has since passed up the
// chance to give it back.
func (e *ending) tellLeft(h *hold) string {
	name := e.name(h.lock)
	text := fmt.Sprintf("%s took %s at %s, and still had it when it returned at %s%s.", h.by.name, name, e.citeHold(h), e.line(h.leftAt), e.after(h.leftAfter))
	for _, a := range slices.Backward(e.actions) {
		if a.on == h.lock && a.verb == takes {
			break
		}
		if a.verb != tests || a.by == h.by && a.call == h.call {
			continue
		}
		if release, skipped := a.decision.skipped(func(o operation) bool { return o.signals && o.concerns(h.lock, name) }); skipped {
			return fmt.Sprintf("%s took %s at %s. Later %s skipped %s, which would give it back, because %s.",
				h.by.name, name, e.citeHold(h), a.by.name, e.line(release.at), e.tellTest(a))
		}
	}
	return text + " Nobody has given it back."
}

// after gives a test as a clause, if there was one.
func (e *ending) after(test *action) string {
	if test == nil {
		return ""
	}
	return ", after " + e.tellTest(*test)
}

// lostSignal looks for a signal that nobody heard, after which the sleeper did not look at anything.
func (e *ending) lostSignal() string {
	for l, v := range e.awaited {
		i := e.actions.latest(func(a action) bool { return a.on == v && a.is(signalsNobody, signals, gives) })
		if i < 0 || e.actions[i].verb != signalsNobody || v.kind != semaphore && (e.actions[i].by == l ||
			e.actions.next(i, func(a action) bool { return a.by == l && a.verb == reads }) >= 0) {
			continue
		}
		lost := e.actions[i]
		if v.kind == semaphore {
			return fmt.Sprintf("%s waits on %s at %s. %s signalled it at %s, but with a count of 0.", l.name, e.name(v), e.line(l.wait.at), lost.by.name, e.cite(lost))
		}
		if i > e.fellAsleep(l) {
			continue // it was waiting by then, so the signal went astray in some other way
		}
		if v.kind == channel {
			if e.hasAnotherWay(lost.at) || e.actions.next(i, func(a action) bool { return a.by == l && a.is(receives, wakesUp) && a.on != v }) >= 0 {
				continue
			}
			when := either(e.now.Channel(v.typ, v.address, 0).Cap > 0, "while it was full", "before "+l.name+" was ready to receive")
			return fmt.Sprintf("%s tried to send on %s %s, so it took the default at %s and the signal was lost.",
				lost.by.name, e.name(v), when, e.cite(lost))
		}
		if j := e.reasonToWait(l); j >= 0 && j < i && e.actions.next(j, func(a action) bool { return a.changes() && e.actions[j].decision.hasRead(a.on) }) >= 0 {
			return fmt.Sprintf("%s signalled %s at %s after %s had tested at %s, and before it was waiting. Only the Cond's lock closes that gap: hold it while you make the change.",
				lost.by.name, e.name(v), e.cite(lost), l.name, e.cite(e.actions[j]))
		}
		return fmt.Sprintf("%s signalled %s at %s before %s was waiting. A condition variable does not remember a signal, so a variable of yours has to.",
			lost.by.name, e.name(v), e.cite(lost), l.name)
	}
	return ""
}

// hasAnotherWay reports whether the default case at a place sends or signals in some other way.
func (e *ending) hasAnotherWay(at trace.Place) bool {
	for _, statement := range e.selects {
		for _, clause := range statement.Body.List {
			if e.place(clause.Pos()) == at && len(e.operations(&ast.BlockStmt{List: clause.(*ast.CommClause).Body}, 0)) > 0 {
				return true
			}
		}
	}
	return false
}

// wokeOnlyOne looks for a sleeper whom the last signal of a condition passed over.
func (e *ending) wokeOnlyOne() string {
	for l, v := range e.awaited {
		if text := e.tellPassedOver(l, v); text != "" {
			return text + " Signal wakes only the one who has waited longest."
		}
	}
	return ""
}

// tooFewSignals looks for an awaited semaphore that began at 0, and has had fewer signals than waits.
func (e *ending) tooFewSignals() string {
	var silent []*variable
	for l, v := range e.awaited {
		switch state := e.locks.states[v]; {
		case state.signals == 0 && e.reasonToWait(l) >= 0: // whyItWaits will give that reason, which says more
		case v.kind != semaphore || state.places > 0:
		case state.signals > 0:
			text := fmt.Sprintf("%s got %s, but %s. Each signal lets one goroutine through.",
				e.name(v), count(state.signals, "signal"), count(state.signals+len(e.queues[v]), "wait"))
			if i := e.actions.latest(func(a action) bool { return a.on == v && a.is(gives, signals) }); i >= 0 {
				text += " The last was at " + e.cite(e.actions[i]) + "."
			}
			return text
		case !slices.Contains(silent, v):
			silent = append(silent, v)
		}
	}
	switch len(silent) {
	case 1:
		return e.name(silent[0]) + " is made with no permit" + e.madeAt(silent[0]) + ", and nobody has signalled it."
	case 2:
		return fmt.Sprintf("%s both start at 0, and nobody gets as far as signalling either. The first is made%s.", e.enumerate(silent), e.madeAt(silent[0]))
	}
	return ""
}

// neverClosed looks for a goroutine of the student's that is left receiving in a loop.
func (e *ending) neverClosed() string {
	for l, v := range e.awaited {
		if v.kind == channel && !slices.ContainsFunc(l.offers, func(o vm.Offer) bool { return o.Send }) && l.started.Line != 0 && e.inLoop(l.wait.pos) {
			return fmt.Sprintf("Nobody will send on %s again, and nobody has closed it. What tells %s to leave its loop at %s?", e.name(v), l.name, e.line(l.wait.at))
		}
	}
	return ""
}
