package record

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// This file has the phrases that hints are made of.

// line spells a place for a hint, in which the file is seldom in doubt.
func (e *ending) line(at trace.Place) string {
	if len(e.files) > 1 {
		return e.draft.Where(at)
	}
	return fmt.Sprintf("line %d", at.Line)
}

// cite spells the place of an action, and keeps its row from being folded away.
func (e *ending) cite(a action) string {
	if a.row != nil && a.row.event != nil {
		a.row.event.Key = true
	}
	if a.row != nil && a.row.caller.Line != 0 && a.row.at == a.at && a.row.caller != e.citedCaller && e.hasSeveralCallers(a.at) {
		e.citedCaller = a.row.caller
		return fmt.Sprintf("%s (from line %d)", e.line(a.at), a.row.caller.Line)
	}
	return e.line(a.at)
}

// hasSeveralCallers reports whether a helper's line has been reached from more than one place in this run.
func (e *ending) hasSeveralCallers(at trace.Place) bool {
	var first trace.Place
	return slices.ContainsFunc(e.actions, func(a action) bool {
		if a.at != at || a.row == nil || a.row.caller.Line == 0 {
			return false
		}
		first = cmp.Or(first, a.row.caller)
		return a.row.caller != first
	})
}

// citeHold is cite for the taking of a lock.
func (e *ending) citeHold(h *hold) string {
	if i := e.actions.latest(func(a action) bool { return a.by == h.by && a.on == h.lock && a.at == h.at }); i >= 0 {
		return e.cite(e.actions[i])
	}
	return e.line(h.at)
}

// tellTest returns a test as a clause: "`count == n` was false (count=1, n=2) at line 21".
func (e *ending) tellTest(test action) string {
	d := test.decision
	expr, value := d.expr, d.outcome
	if expr.End()-expr.Pos() > trace.MaxValue { // too long to quote, so give the term that settled it
		expr, value = d.last.Expr, d.lastValue
	}
	return fmt.Sprintf("%s was %t%s at %s", e.quote(expr), value, e.tellGrounds(d), e.cite(test))
}

// tellGrounds lists in brackets what a decision rested on.
func (e *ending) tellGrounds(d *decision) string {
	const most = 4
	var values []trace.Value
	for _, r := range d.readings {
		name := e.name(r.variable)
		if !slices.ContainsFunc(d.operands, func(v trace.Value) bool { return v.Name == "len("+lastName(name)+")" }) && r.kind != channel {
			values = addValues(values, trace.Value{Name: name, Text: r.text})
		}
	}
	values = withLocals(d.operands, values)
	var facts []string
	for _, v := range values[:min(len(values), most)] {
		facts = append(facts, v.String())
	}
	if len(values) > most {
		facts = append(facts, "...")
	}
	text := strings.Join(facts, ", ")
	if d.helper != "" {
		text = strings.TrimPrefix(text+"; "+d.helper+" returned at "+e.line(d.returned), "; ")
	}
	return either(text == "", "", " ("+text+")")
}

// changes reports whether an action is a write that others can notice. A TestAndSet that fails is not.
func (a action) changes() bool {
	return a.verb == writes && (a.on.kind != flag || a.row != nil && a.row.event != nil && len(a.row.event.News()) > 0)
}

// tellAction returns an action in the present tense: "unlocks mu".
func (e *ending) tellAction(a action) string {
	if a.on == nil {
		return either(a.verb == tests, "tests a condition", "lets time pass")
	}
	verb := map[verb]string{
		reads: "reads", writes: "writes", adds: "adds to", joins: "passes", sends: "sends on", receives: "receives from",
		closes: "closes", sleeps: "waits on", wakesUp: "is woken from", signals: "signals", signalsNobody: "signals",
		takes: "takes", gives: "signals", delays: "waits for",
	}[a.verb]
	switch {
	case a.is(gives, signals) && a.on.kind == waitGroup:
		verb = "calls Done on"
	case a.is(gives, signals) && isMutex(a.on):
		verb = "unlocks"
	case a.verb == takes && isMutex(a.on):
		verb = "locks"
	}
	return verb + " " + e.name(a.on)
}

// enumerate joins the names of variables: "a, b and c".
func (e *ending) enumerate(variables []*variable) string {
	var names []string
	for _, v := range variables {
		names = append(names, e.name(v))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " ")
}

// tellLastChange says who had last changed the variables that the test with the given index has read.
func (e *ending) tellLastChange(i int) string {
	const most = 2
	var told []*variable
	var text string
	for _, a := range slices.Backward(e.actions[:i]) {
		if !a.changes() || a.row != nil && a.row == e.actions[i].row || !e.actions[i].decision.hasRead(a.on) || slices.Contains(told, a.on) {
			continue
		}
		format := either(told == nil, "%s had last been set by %s at %s", ", and %s by %s at %s")
		text += fmt.Sprintf(format, e.name(a.on), a.by.name, e.cite(a))
		told = append(told, a.on)
		if len(told) == most {
			break
		}
	}
	return either(text == "", "", text+".")
}

// tellWrite says that a write was the last to its variable.
func (e *ending) tellWrite(write action) string {
	return fmt.Sprintf("%s had last been set by %s at %s.", e.name(write.on), write.by.name, e.cite(write))
}

// madeAt says where the object that holds v was made, as " at line 12", if the student's code made it.
func (e *ending) madeAt(v *variable) string { return e.birthplace(v.address) }

// birthplace is madeAt for the object that p points into.
func (e *ending) birthplace(p vm.Word) string {
	if p == 0 {
		return ""
	}
	if b, born := e.birthOf(e.machine.Object(p).Start); born && len(b.calls) > 0 && e.place(b.calls[0].pos).Line != 0 {
		return " at " + e.line(e.place(b.calls[0].pos))
	}
	return ""
}
