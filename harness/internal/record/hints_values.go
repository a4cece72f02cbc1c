package record

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"turnstile/harness/fault"
)

// This file follows a wrong result, or the operand of a panic, back to where it was written.

// whereItsResultCameFrom follows a wrong result back to the element that it was read from.
func (e *ending) whereItsResultCameFrom() string {
	l := e.suspect
	if l == nil || l.result == nil || l.inCall() || e.fault != fault.Safety {
		return ""
	}
	var read *action
	for _, a := range e.actions.lastCall(l) {
		if a.verb == reads && a.on.mayHold(l.result) && !e.testsAt[a.at] && !e.appendsTo(a) && (read == nil || a.on == read.on) {
			read = &a
		}
	}
	if read == nil { // it may have copied them in bulk
		if i := e.actions.latest(func(a action) bool {
			return a.verb == writes && a.on.mayHold(l.result) && a.on.typ.Kind != reflect.Slice
		}); i >= 0 {
			write := e.actions[i]
			return fmt.Sprintf("The last element to change was %s, which %s set to %s at %s.", e.name(write.on), write.by.name, e.value(write.on), e.cite(write))
		}
		return ""
	}
	text := fmt.Sprintf("%s took its result from %s at %s.", l.name, e.name(read.on), e.cite(*read))
	// One write for each line that has any, so that a rare one is not lost among the common.
	const most = 3
	var stores []string
	lines := map[int]bool{}
	for _, a := range slices.Backward(e.actions) {
		if a.verb == writes && a.on == read.on && a.move <= read.move && !a.inCallOf(*read) && !lines[a.at.Line] && len(lines) < most {
			lines[a.at.Line] = true
			stores = append(stores, fmt.Sprintf("%s at %s%s", a.by.name, e.cite(a), e.because(a)))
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
	appended := e.actions.latest(func(a action) bool { return a.on == v && e.appendsTo(a) }) >= 0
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
	if s := e.fatalOperand(); s != nil {
		var origin string
		if made := e.birthplace(s.array); made != "" && s.length > 0 {
			origin = fmt.Sprintf("%s was made%s.", e.quote(s.operand), made)
		}
		for _, read := range e.actions.lastCall(l) {
			if read.at != at {
				break
			}
			if i := e.actions.latest(func(a action) bool { return a.changes() && a.on == read.on }); i >= 0 {
				return sentences(origin, e.tellWrite(e.actions[i]), e.tellLastPassage(l))
			}
		}
		if s.index == nil {
			return e.tellNil(l)
		}
		return sentences(origin, e.tellLastPassage(l))
	}
	line := e.lineText(at)
	i := e.actions.latest(func(a action) bool {
		return a.is(closes, gives) && a.move < e.move && containsWord(line, e.plainName(a.on))
	})
	if i >= 0 {
		a := e.actions[i]
		text := fmt.Sprintf("Earlier in the run, %s %s at %s%s.", a.by.name, e.tellAction(a), e.cite(a), e.because(a))
		if j := e.actions.latest(func(add action) bool { return add.verb == adds && add.on == a.on }); j >= 0 {
			text += fmt.Sprintf(" That used up what was added at %s.", e.cite(e.actions[j]))
		}
		return text
	}
	if i := e.actions.lastTest(l); i >= 0 {
		return sentences(fmt.Sprintf("%s gets there after %s.", l.name, e.tellTest(e.actions[i])), e.tellLastChange(i))
	}
	if test := l.lastTest(); test != nil && e.tellGrounds(test.decision) != "" {
		return fmt.Sprintf("%s gets there after %s.", l.name, e.tellTest(*test))
	}
	return ""
}

// tellLastPassage says how l passed the last place in its call where it could have waited, if there is one.
func (e *ending) tellLastPassage(l *lane) string {
	for i, a := range e.actions.lastCall(l) {
		if a.verb == takes && e.locks.states[a.on].withinCall {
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
	if i := e.actions.latest(func(a action) bool { return a.verb == writes && a.on == v }); i >= 0 {
		return e.tellWrite(e.actions[i])
	}
	return fmt.Sprintf("%s is nil: it has had no value since it was declared or made%s.", e.name(v), e.madeAt(v))
}
