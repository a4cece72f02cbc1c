package record

import (
	"cmp"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"turnstile/harness/fault"
)

// This file gives an account of why a goroutine went on: which wait it skipped, or who let it through.

func (e *ending) whyItWentOn() string {
	l := e.suspect
	if l == nil || l.calls == 0 || e.fault == fault.Panic {
		return ""
	}
	var locks []*variable
	for i, a := range e.history.lastCall(l) {
		if text := e.tellPassage(i); text != "" {
			return text
		}
		if a.verb == takes && !slices.Contains(locks, a.on) {
			locks = append(locks, a.on)
		}
	}
	if i := e.history.lastTest(l); i >= 0 {
		return sentences(fmt.Sprintf("%s went on after %s.", l.name, e.finding(e.history[i])), e.tellLastChange(i))
	}
	switch {
	case l.inCall() && l.lastTest() != nil:
		return fmt.Sprintf("%s went on after %s.", l.name, e.finding(*l.tested))
	case l.startedAfter != nil:
		return fmt.Sprintf("%s was started at %s, after %s.", l.name, e.line(l.started), e.finding(*l.startedAfter))
	case l.started.Line != 0:
		return fmt.Sprintf("%s was started at %s, and met nothing that made it wait.", l.name, e.line(l.started))
	case l.function == "" || l.constructs || l.result != nil || e.toldMoment || e.fault != fault.Safety:
		return ""
	case len(locks) > 0:
		return fmt.Sprintf("%s had nothing to wait for in %s but %s, which nobody held.", l.name, l.function, e.enumerate(locks))
	}
	return fmt.Sprintf("%s met nothing in %s that could make it wait.", l.name, l.function)
}

// tellPassage says how the action with the given index let its goroutine pass a place where it could have waited.
func (e *ending) tellPassage(i int) string {
	a := e.history[i]
	switch a.verb {
	case tests:
		if wait, skipped := a.decision.skipped(func(o operation) bool { return o.waits }); skipped {
			where := either(wait.at == a.at, "", " at "+e.line(wait.at))
			return sentences(fmt.Sprintf("%s did not wait%s, because %s.", a.by.name, where, e.finding(a)), e.tellLastChange(i))
		}
	case wakesUp:
		if j := e.history.next(i, func(b action) bool { return b.verb == signals }); j >= 0 && !e.onlyLocks(i) && e.history[j].at.Line != 0 {
			signal := e.history[j]
			return fmt.Sprintf("%s was woken from %s by %s, at %s%s.%s", a.by.name, e.line(a.at), signal.by.name, e.cite(signal), e.because(signal), cmp.Or(e.tellUntested(i), e.tellUnfinished(signal, a.by)))
		}
	case takes:
		if a.on.kind == semaphore && !e.onlyLocks(i) && (!e.locks.states[a.on].briefly || !a.by.inCall()) {
			return e.tellPermit(a)
		}
	case joins:
		return fmt.Sprintf("%s did not wait at %s, because %s was at 0.%s", a.by.name, e.cite(a), e.name(a.on), e.tellLastDone(i))
	case sends, receives:
		if !e.onlyLocks(i) {
			return e.tellExchange(i)
		}
	}
	return ""
}

// onlyLocks reports whether the action with the given index takes something as a lock, which the same
// call gives back.
func (e *ending) onlyLocks(i int) bool {
	a := e.history[i]
	if state := e.locks.states[a.on]; !isMutex(a.on) && (state == nil || state.places != 1) {
		return false
	}
	return isMutex(a.on) || e.history.next(i+1, func(b action) bool {
		return b.inCallOf(a) && b.on == a.on && b.verb != a.verb && b.is(gives, signals, sends, receives)
	}) >= 0
}

// because gives the test that led to an action as a clause, if there was one.
func (e *ending) because(a action) string {
	i := e.history.latest(func(test action) bool {
		return test.verb == tests && test.inCallOf(a) && test.move <= a.move &&
			slices.ContainsFunc(test.decision.guarded(test.decision.outcome), func(o operation) bool { return o.at == a.at })
	})
	if i < 0 {
		return ""
	}
	return ", because " + e.finding(e.history[i])
}

// tellUntested says, as a further sentence, that the goroutine which the given action wakes does not
// repeat the test that made it wait on a Cond.
func (e *ending) tellUntested(woken int) string {
	if test, untested := e.untestedAfter(woken); untested {
		return fmt.Sprintf(" It did not test %s again, since %s is an if and not a for.", e.quote(e.history[test].decision.expr), e.cite(e.history[test]))
	}
	return ""
}

// tellUnfinished says, as a further sentence, that a signal's giver is in a callback that came after it.
func (e *ending) tellUnfinished(signal action, receiver *lane) string {
	l := signal.by
	if _, students := acting(l.Goroutine); l == receiver || l.ended || students || !l.inCall() || l.calls != signal.call {
		return ""
	}
	return fmt.Sprintf(" That was before its call at %s, which has not returned.", e.line(e.place(l.Pos())))
}

func (e *ending) tellPermit(take action) string {
	passed := fmt.Sprintf("%s passed %s at %s", take.by.name, e.name(take.on), e.cite(take))
	if signal := take.permit; signal != nil {
		who := either(signal.by == take.by, "it had itself", signal.by.name+" had")
		return fmt.Sprintf("%s with a permit that %s signalled at %s%s.%s", passed, who, e.cite(*signal), e.because(*signal), e.tellUnfinished(*signal, take.by))
	}
	return fmt.Sprintf("%s with no signal, since it was made with %s%s.", passed, count(e.locks.states[take.on].places, "permit"), e.madeAt(take.on))
}

func (e *ending) tellLastDone(i int) string {
	j := e.history[:i].latest(func(a action) bool { return a.on == e.history[i].on && a.verb == gives })
	if j < 0 {
		return " Nobody had added to it."
	}
	return fmt.Sprintf(" %s had called Done at %s%s.", e.history[j].by.name, e.cite(e.history[j]), e.after(e.history[j].by.tested))
}

func (e *ending) tellExchange(i int) string {
	a := e.history[i]
	if after := e.history[min(i+1, len(e.history)-1)]; after.verb == wakesUp && after.on == a.on {
		return fmt.Sprintf("%s did not wait at %s, because %s was ready on %s at %s.", a.by.name, e.cite(a), after.by.name, e.name(a.on), e.line(after.at))
	}
	if room := e.now.Channel(a.on.typ, a.on.address, 0).Cap; a.verb == sends && room > 0 {
		return fmt.Sprintf("%s did not wait at %s, because %s had room: it was made with a buffer of %d%s.", a.by.name, e.cite(a), e.name(a.on), room, e.madeAt(a.on))
	}
	j := e.history[:i].latest(func(b action) bool { return b.on == a.on && b.is(sends, closes) })
	if j < 0 || a.verb == sends || e.history[j].inCallOf(a) {
		return ""
	}
	cause := e.history[j]
	return fmt.Sprintf("%s did not wait at %s, because %s had %s %s at %s%s.%s",
		a.by.name, e.cite(a), cause.by.name, either(cause.verb == closes, "closed", "sent on"), e.name(a.on), e.cite(cause), e.because(cause), e.tellUnfinished(cause, a.by))
}

// whereItsResultCameFrom follows a wrong result back to the element that it was read from.
func (e *ending) whereItsResultCameFrom() string {
	l := e.suspect
	if l == nil || l.result == nil || l.inCall() || e.fault != fault.Safety {
		return ""
	}
	var read *action
	for _, a := range e.history.lastCall(l) {
		if a.verb == reads && a.on.mayHold(l.result) && !e.conditions[a.at] && !e.appendsTo(a) && (read == nil || a.on == read.on) {
			read = &a
		}
	}
	if read == nil { // it may have copied them in bulk
		if i := e.history.latest(func(a action) bool {
			return a.verb == writes && a.on.mayHold(l.result) && a.on.typ.Kind != reflect.Slice
		}); i >= 0 {
			write := e.history[i]
			return fmt.Sprintf("The last element to change was %s, which %s set to %s at %s.", e.name(write.on), write.by.name, e.value(write.on), e.cite(write))
		}
		return ""
	}
	text := fmt.Sprintf("%s took its result from %s at %s.", l.name, e.name(read.on), e.cite(*read))
	// One write for each line that has any, so that a rare one is not lost among the common.
	var stores []string
	lines := map[int]bool{}
	for _, a := range slices.Backward(e.history) {
		if a.verb == writes && a.on == read.on && a.move <= read.move && !a.inCallOf(*read) && !lines[a.at.Line] && len(lines) < 3 {
			lines[a.at.Line], stores = true, append(stores, fmt.Sprintf("%s at %s%s", a.by.name, e.cite(a), e.because(a)))
		}
	}
	if len(stores) == 0 {
		return text + " No call had written that."
	}
	return sentences(text, "That was last written by "+strings.Join(stores, ", and before that by ")+".", e.tellFirstElements(read.on))
}

// tellFirstElements says so if a slice that is appended to was not empty to begin with.
func (e *ending) tellFirstElements(v *variable) string {
	at, first := e.setUpAt[v], e.introduced[v]
	appended := e.history.latest(func(a action) bool { return a.on == v && e.appendsTo(a) }) >= 0
	if at.Line == 0 || v.typ.Kind != reflect.Slice || first == "[]" || !appended {
		return ""
	}
	return fmt.Sprintf("It began as %s at %s, and append adds after those elements.", first, e.line(at))
}

// mayHold reports whether v is a container or an element that a result of type t could have come from.
func (v *variable) mayHold(t types.Type) bool {
	if slice, ok := t.Underlying().(*types.Slice); ok {
		t = slice.Elem()
	}
	switch {
	case types.Identical(t, types.Typ[types.Bool]) || types.Identical(t, types.Universe.Lookup("error").Type()):
		return false // those say how a call went, and are seldom stored
	case v.kind != ordinary:
		return v.kind == list
	case v.typ.Kind == reflect.Slice && types.Identical(v.typ.Elem.Go, t):
		return true
	}
	return (strings.Contains(v.path, "[") || v.owner.numbered) && types.Identical(v.typ.Go, t)
}

// appendsTo reports whether an action's line grows the variable that it is about.
func (e *ending) appendsTo(a action) bool {
	return a.row != nil && slices.Contains(a.row.changed, a.on) && containsWord(e.lineText(a.at), "append")
}

// whyItPanics says how the operand of a panic came to be as it is.
func (e *ending) whyItPanics() string {
	if e.fault != fault.Panic {
		return ""
	}
	l, at := e.culprit, e.place(e.halt.Pos)
	if s := e.fatalSlip(); s != nil {
		var origin string
		if made := e.birthplace(s.array); made != "" && s.length > 0 {
			origin = fmt.Sprintf("%s was made%s.", e.quote(s.operand), made)
		}
		for _, read := range e.history.lastCall(l) {
			if read.at != at {
				break
			}
			if i := e.history.latest(func(a action) bool { return a.changes() && a.on == read.on }); i >= 0 {
				return sentences(origin, fmt.Sprintf("%s had last been set by %s at %s.", e.name(read.on), e.history[i].by.name, e.cite(e.history[i])), e.tellLastPassage(l))
			}
		}
		if s.index == nil {
			return e.tellNil(l)
		}
		return sentences(origin, e.tellLastPassage(l))
	}
	line := e.lineText(at)
	i := e.history.latest(func(a action) bool {
		return a.is(closes, gives) && a.move < e.move && containsWord(line, e.plainName(a.on))
	})
	if i >= 0 {
		a := e.history[i]
		return fmt.Sprintf("Earlier in the run, %s %s at %s%s.", a.by.name, e.deed(a), e.cite(a), e.because(a))
	}
	if i := e.history.lastTest(l); i >= 0 {
		return sentences(fmt.Sprintf("%s gets there after %s.", l.name, e.finding(e.history[i])), e.tellLastChange(i))
	}
	if test := l.lastTest(); test != nil && e.grounds(test.decision) != "" {
		return fmt.Sprintf("%s gets there after %s.", l.name, e.finding(*test))
	}
	return ""
}

// tellLastPassage says how l passed the last place in its call where it could have waited, if there is one.
func (e *ending) tellLastPassage(l *lane) string {
	for i, a := range e.history.lastCall(l) {
		if a.verb == takes && e.locks.states[a.on].briefly {
			continue
		}
		if text := e.tellPassage(i); text != "" {
			return text
		}
	}
	return ""
}

// tellNil says where the last nil that l has read in its call came from.
func (e *ending) tellNil(l *lane) string {
	v := l.readNil
	if v == nil {
		return ""
	}
	if i := e.history.latest(func(a action) bool { return a.verb == writes && a.on == v }); i >= 0 {
		return fmt.Sprintf("%s had last been set by %s at %s.", e.name(v), e.history[i].by.name, e.cite(e.history[i]))
	}
	return fmt.Sprintf("%s is nil: it has had no value since it was declared or made%s.", e.name(v), e.madeAt(v))
}
