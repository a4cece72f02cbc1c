package record

import (
	"cmp"
	"fmt"
	"slices"
)

// This file gives an account of why a goroutine waits: what it tested, and the state of what it waits on.

// fellAsleep returns the index at which l last began to wait, or -1.
func (e *ending) fellAsleep(l *lane) int {
	return e.actions.latest(func(a action) bool { return a.by == l && a.verb == sleeps })
}

// reasonToWait returns the index of the test that has led l to wait where it does, or -1. Of several, it
// prefers the last that read a shared variable.
func (e *ending) reasonToWait(l *lane) int {
	reason := -1
	for i, a := range e.actions.lastCall(l) {
		if a.verb != tests || !a.decision.ledTo(func(o operation) bool {
			return o.waits && (l.wait == nil || o.at == l.wait.at)
		}) {
			continue
		}
		if len(a.decision.readings) > 0 {
			return i
		}
		reason = max(reason, i)
	}
	return reason
}

// endedEarly looks for a worker that has stopped, where the only other goroutine of the student's that
// is held up just waits for the workers.
func (e *ending) endedEarly() string {
	if slices.ContainsFunc(e.victims, func(l *lane) bool { return !l.joins() }) {
		return ""
	}
	for _, l := range slices.Backward(e.lanes) {
		switch {
		case !l.ended || l.started.Line == 0:
		case l.tested != nil:
			return fmt.Sprintf("%s could have done more, but it ended after %s.", l.name, e.tellTest(*l.tested))
		case len(e.victims) > 0:
			return fmt.Sprintf("%s, started at %s, has ended. None takes its place while %s waits at %s for all the others.",
				l.name, e.line(l.started), e.victims[0].name, e.line(e.victims[0].wait.at))
		}
	}
	return ""
}

// whyItWaits tells of the victim who came last, since those before it may wait rightly.
func (e *ending) whyItWaits() string {
	if len(e.victims) == 0 {
		return ""
	}
	for _, l := range e.victims {
		if omission := e.tellOmission(l, e.needs(l)); omission != "" {
			return sentences(e.tellWaiting(l), omission)
		}
	}
	i := e.actions.latest(func(a action) bool { return slices.Contains(e.victims, a.by) })
	if i < 0 {
		return e.tellWaiting(e.victims[0])
	}
	return e.tellWaiting(e.actions[i].by)
}

// tellWaiting gives the test that led l to wait, if one did, and the state of what it waits on.
func (e *ending) tellWaiting(l *lane) string {
	var reason string
	if i := e.reasonToWait(l); i >= 0 {
		reason = sentences(fmt.Sprintf("%s waits because %s.", l.name, e.tellTest(e.actions[i])), e.tellLastChange(i))
	}
	if l.wait == nil || len(l.wait.on) == 0 || len(l.wait.on) > 1 && reason != "" {
		return reason
	}
	v := cmp.Or(l.wait.on...) // of a select, the first that has a name
	if own := e.tellOwnSkip(l, v); own != "" {
		return own
	}
	switch {
	case v == nil && len(l.offers) == 1 && l.offers[0].Channel == 0:
		return sentences(fmt.Sprintf("The channel at %s is nil, so %s waits there for ever.", e.line(l.wait.at), l.name), e.tellNil(l))
	case v == nil:
		return reason
	case len(e.locks.taken(v)) > 0 && (v.kind != channel || e.locks.states[v].places == 1):
		return sentences(reason, e.tellHolders(l, v))
	case v.kind == channel:
		return sentences(reason, e.tellChannel(l, v))
	case v.kind == waitGroup:
		return e.tellWaitGroup(v)
	case reason == "" && v.kind == cond:
		return fmt.Sprintf("%s calls Wait at %s without a test that tells it to, and no signal comes afterwards.", l.name, e.line(l.wait.at))
	case v.kind == semaphore:
		return sentences(reason, e.tellPermits(v))
	}
	return reason
}

// tellHolders says who has taken the lock or the permits that l needs.
func (e *ending) tellHolders(l *lane, v *variable) string {
	holds := e.locks.taken(v)
	if places := e.locks.states[v].places; places > 1 {
		var holders []*lane
		for _, h := range holds {
			holders = append(holders, h.by)
		}
		return fmt.Sprintf("%s was made with %d permits%s, and %s taken them all.", e.name(v), places, e.madeAt(v), e.subject(slices.Compact(holders), "has", "have"))
	}
	h := holds[0]
	text := fmt.Sprintf("%s needs %s at %s. %s took it at %s%s, and it has not been given back.", l.name, e.name(v), e.line(l.wait.at),
		h.by.name, e.citeHold(h), either(h.left(), " in a call that has returned", ""))
	if made := e.madeAt(v); made != "" && e.locks.states[v].places == 1 {
		text += " It was made" + made + " with room for only one."
	}
	return text
}

// tellChannel says why l cannot send on or receive from v.
func (e *ending) tellChannel(l *lane, v *variable) string {
	c := e.now.Channel(v.typ, v.address, 0)
	switch sending := l.offer(v.address, true) >= 0; {
	case sending && c.Cap == 0:
		return fmt.Sprintf("%s was made without a buffer%s, so the send at %s waits until somebody receives.", e.name(v), e.madeAt(v), e.line(l.wait.at))
	case sending:
		return fmt.Sprintf("%s was made with room for %d%s and is full, so the send at %s waits.", e.name(v), c.Cap, e.madeAt(v), e.line(l.wait.at))
	}
	i := e.actions.latest(func(a action) bool { return a.on == v && (a.verb == receives || a.verb == wakesUp) })
	if i < 0 {
		text := fmt.Sprintf("Nobody has sent on %s or closed it, and %s waits for that at %s.", e.name(v), l.name, e.line(l.wait.at))
		if j := e.actions.latest(func(a action) bool { return a.is(closes, sends) && a.on != v && e.plainName(a.on) == e.plainName(v) }); j >= 0 {
			other := e.actions[j]
			text += fmt.Sprintf(" At %s, %s %s, which is another channel.", e.cite(other), other.by.name, e.tellAction(other))
		}
		return text
	}
	taker := e.actions[i]
	if previous := e.actions[max(i-1, 0)]; taker.verb == wakesUp && previous.on == v && previous.verb == receives { // it woke a sender
		taker = previous
	}
	return fmt.Sprintf("%s waits at %s for one more send on %s. The last went to %s, at %s.", l.name, e.line(l.wait.at), e.name(v), taker.by.name, e.cite(taker))
}

// tellWaitGroup says how many calls of Done are missing, and who has ended without one.
func (e *ending) tellWaitGroup(v *variable) string {
	i := e.actions.latest(func(a action) bool { return a.on == v && a.verb == adds })
	if i < 0 {
		return fmt.Sprintf("%s is still waiting for %s of Done.", e.name(v), count(e.locks.level(v), "call"))
	}
	text := fmt.Sprintf("%s was last added to at %s, and is still waiting for %s of Done.", e.name(v), e.cite(e.actions[i]), count(e.locks.level(v), "call"))
	for _, l := range e.lanes {
		if l.ended && l.started.Line != 0 && !l.indirect && e.actions.latest(func(a action) bool { return a.by == l && a.on == v }) < 0 {
			return fmt.Sprintf("%s %s, started at %s, ended at %s without calling it%s.", text, l.name, e.line(l.started), e.line(l.line), e.after(l.tested))
		}
	}
	return text
}

// tellPermits says why the semaphore v has no permit.
func (e *ending) tellPermits(v *variable) string {
	i := e.actions.latest(func(a action) bool { return a.on == v && a.is(takes, wakesUp) })
	if i < 0 {
		return fmt.Sprintf("%s was made with no permit%s, and nobody has signalled it.", e.name(v), e.madeAt(v))
	}
	return fmt.Sprintf("The last permit of %s went to %s at %s, and nobody has signalled it since.", e.name(v), e.actions[i].by.name, e.cite(e.actions[i]))
}
