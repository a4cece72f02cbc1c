package record

import (
	"cmp"
	"fmt"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

// This file gives an account of why a goroutine went on: which wait it skipped, or who let it through.

// whyItWentOn tells how the suspect got past the last place where it could have waited, or else that it met
// none.
func (e *ending) whyItWentOn() string {
	l := e.suspect
	if l == nil || l.calls == 0 || e.fault == fault.Panic {
		return ""
	}
	var locks []*variable
	for i, a := range e.actions.lastCall(l) {
		if text := e.tellPassage(i); text != "" {
			return text
		}
		if a.verb == takes && !slices.Contains(locks, a.on) {
			locks = append(locks, a.on)
		}
	}
	if i := e.actions.lastTest(l); i >= 0 {
		return sentences(fmt.Sprintf("%s went on after %s.", l.name, e.tellTest(e.actions[i])), e.tellLastChange(i))
	}
	switch {
	case l.inCall() && l.lastTest() != nil:
		return fmt.Sprintf("%s went on after %s.", l.name, e.tellTest(*l.tested))
	case l.startedAfter != nil:
		return fmt.Sprintf("%s was started at %s, after %s.", l.name, e.line(l.started), e.tellTest(*l.startedAfter))
	case l.started.Line != 0:
		return fmt.Sprintf("%s was started at %s, and met nothing that made it wait.", l.name, e.line(l.started))
	case l.function == "" || l.constructs || l.result != nil && !l.inCall() || e.toldMoment || e.fault != fault.Safety:
		return ""
	case len(locks) > 0:
		return fmt.Sprintf("%s had nothing to wait for in %s but %s, which nobody held.", l.name, l.function, e.enumerate(locks))
	}
	return fmt.Sprintf("%s met nothing in %s that could make it wait.", l.name, l.function)
}

// tellPassage says how the action with the given index let its goroutine pass a place where it could have waited.
func (e *ending) tellPassage(i int) string {
	a := e.actions[i]
	switch a.verb {
	case tests:
		if wait, skipped := a.decision.skipped(isWait); skipped {
			where := either(wait.at == a.at, "", " at "+e.line(wait.at))
			return sentences(fmt.Sprintf("%s did not wait%s, because %s.", a.by.name, where, e.tellTest(a)), cmp.Or(e.tellAboutToWait(wait.at, a), e.tellLastChange(i)))
		}
	case wakesUp:
		if j := e.actions.next(i, func(b action) bool { return b.verb == signals }); j >= 0 && !e.takesAsLock(i) && e.actions[j].at.Line != 0 {
			signal := e.actions[j]
			return fmt.Sprintf("%s was woken from %s by %s, at %s%s.%s", a.by.name, e.line(a.at), signal.by.name, e.cite(signal), e.because(signal), cmp.Or(e.tellUntested(i), e.tellUnfinished(signal, a.by)))
		}
	case takes:
		if a.on.kind == semaphore && !e.takesAsLock(i) && (!e.locks.states[a.on].withinCall || !a.by.inCall()) {
			return e.tellPermit(a)
		}
	case joins:
		return fmt.Sprintf("%s did not wait at %s, because %s was at 0.%s", a.by.name, e.cite(a), e.name(a.on), e.tellLastDone(i))
	case sends, receives:
		if !e.takesAsLock(i) {
			return e.tellExchange(i)
		}
	}
	return ""
}

// takesAsLock reports whether the action with the given index takes something as a lock, which the same
// call gives back.
func (e *ending) takesAsLock(i int) bool {
	a := e.actions[i]
	if state := e.locks.states[a.on]; !isMutex(a.on) && (state == nil || state.places != 1) {
		return false
	}
	return isMutex(a.on) || e.actions.next(i+1, func(b action) bool {
		return b.inCallOf(a) && b.on == a.on && b.verb != a.verb && b.is(gives, signals, sends, receives)
	}) >= 0
}

// because gives the test that led to an action as a clause, if there was one.
func (e *ending) because(a action) string {
	i := e.actions.latest(func(test action) bool {
		return test.verb == tests && test.inCallOf(a) && test.move <= a.move &&
			test.decision.ledTo(func(o operation) bool { return o.at == a.at })
	})
	if i < 0 {
		return ""
	}
	return ", because " + e.tellTest(e.actions[i])
}

// tellAboutToWait looks for a goroutine that had let go of a lock on its way to a wait, when another came
// by and made the test that skips that wait.
func (e *ending) tellAboutToWait(at trace.Place, test action) string {
	for _, p := range slices.Backward(e.pauses) {
		if last, begun := e.before(p); begun && !e.toldMoment && e.place(p.before) == at && p.contains(test) && last.is(gives, signals) && e.locks.isLock(last.on) {
			return fmt.Sprintf("It gets in after %s %s at %s, and before %[1]s waits at %[4]s.", p.lane.name, e.tellAction(last), e.cite(last), e.line(at))
		}
	}
	return ""
}

// tellUntested says, as a further sentence, that the goroutine which the given action wakes does not
// repeat the test that made it wait on a Cond.
func (e *ending) tellUntested(woken int) string {
	if test, untested := e.untestedAfter(woken); untested {
		return fmt.Sprintf(" It did not test %s again, since %s is an if and not a for.", e.quote(e.actions[test].decision.expr), e.cite(e.actions[test]))
	}
	return ""
}

// tellUnfinished says, as a further sentence, that a signal's giver is in a callback that came after it.
func (e *ending) tellUnfinished(signal action, receiver *lane) string {
	l := signal.by
	if l == receiver || l.ended || InStudentsCode(l.Goroutine) || !l.inCall() || l.calls != signal.call {
		return ""
	}
	return fmt.Sprintf(" That was before its call at %s, which has not returned.", e.line(e.place(l.Pos())))
}

// tellPermit says where the permit came from that an action took from a semaphore.
func (e *ending) tellPermit(take action) string {
	passed := fmt.Sprintf("%s passed %s at %s", take.by.name, e.name(take.on), e.cite(take))
	if signal := take.permit; signal != nil {
		who := either(signal.by == take.by, "it had itself", signal.by.name+" had")
		return fmt.Sprintf("%s with a permit that %s signalled at %s%s.%s", passed, who, e.cite(*signal), e.because(*signal), e.tellUnfinished(*signal, take.by))
	}
	return fmt.Sprintf("%s with no signal, since it was made with %s%s.", passed, count(e.locks.states[take.on].places, "permit"), e.madeAt(take.on))
}

// tellLastDone says, as a further sentence, who had brought to 0 the WaitGroup that the action with the
// given index passed.
func (e *ending) tellLastDone(i int) string {
	j := e.actions[:i].latest(func(a action) bool { return a.on == e.actions[i].on && a.verb == gives })
	if j < 0 {
		return " Nobody had added to it."
	}
	return fmt.Sprintf(" %s had called Done at %s%s.", e.actions[j].by.name, e.cite(e.actions[j]), e.after(e.actions[j].by.tested))
}

// tellExchange says why the send or receive with the given index did not have to wait.
func (e *ending) tellExchange(i int) string {
	a := e.actions[i]
	if after := e.actions[min(i+1, len(e.actions)-1)]; after.verb == wakesUp && after.on == a.on {
		return fmt.Sprintf("%s did not wait at %s, because %s was ready on %s at %s.", a.by.name, e.cite(a), after.by.name, e.name(a.on), e.line(after.at))
	}
	if room := e.now.Channel(a.on.typ, a.on.address, 0).Cap; a.verb == sends && room > 0 {
		return fmt.Sprintf("%s did not wait at %s, because %s had room: it was made with a buffer of %d%s.", a.by.name, e.cite(a), e.name(a.on), room, e.madeAt(a.on))
	}
	j := e.actions[:i].latest(func(b action) bool { return b.on == a.on && b.is(sends, closes) })
	if j < 0 || a.verb == sends || e.actions[j].inCallOf(a) {
		return ""
	}
	cause := e.actions[j]
	return fmt.Sprintf("%s did not wait at %s, because %s had %s %s at %s%s.%s",
		a.by.name, e.cite(a), cause.by.name, either(cause.verb == closes, "closed", "sent on"), e.name(a.on), e.cite(cause), e.because(cause), e.tellUnfinished(cause, a.by))
}
