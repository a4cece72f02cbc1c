package record

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"turnstile/harness/fault"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// A hint looks for one mistake in a run, and returns "" unless the run shows it.
type hint func(*ending) string

// The hints go from the surest to the most general: first Go's own traps, then the classic mistakes,
// then the moment that decides between failing and passing, and last an account of why a goroutine went
// on or waited.
var (
	traps = []hint{(*ending).usesCopy, (*ending).condWithoutLock, (*ending).unlocksWhatIsFree, (*ending).usesNil,
		(*ending).addsInside, (*ending).sharesPackageVariable}

	whyStuck = []hint{
		(*ending).readsTwice, (*ending).circularWait, (*ending).panickedWithLock, (*ending).asleepWithLock, (*ending).servesForEver,
		(*ending).untestedCondition, (*ending).lostSignal, (*ending).lapped, (*ending).skippedSignal, (*ending).wokeOnlyOne,
		(*ending).changedInSilence, (*ending).wokenInVain, (*ending).decisiveMoment, (*ending).leftWithLock, (*ending).tooFewSignals,
		(*ending).neverClosed, (*ending).whyItWaits,
	}
	whyWrong = []hint{
		(*ending).writesCallersSlice, (*ending).untestedCondition, (*ending).reliesOnSleep, (*ending).lapped, (*ending).staleRead,
		(*ending).decisiveMoment, (*ending).whyItPanics, (*ending).whereItsResultCameFrom, (*ending).whyItWentOn,
	}

	hintsFor = map[fault.Kind][]hint{
		fault.Deadlock: whyStuck,
		fault.Leak:     whyStuck,
		fault.NeedlessWait: {
			(*ending).asleepWithLock, (*ending).lostSignal, (*ending).skippedSignal, (*ending).wokeOnlyOne, (*ending).changedInSilence,
			(*ending).wokenInVain, (*ending).decisiveMoment, (*ending).endedEarly, (*ending).whyItWaits,
		},
		fault.Safety: whyWrong,
		fault.Panic:  whyWrong,
		fault.Race: {
			(*ending).closesWhileSending, (*ending).addsWhileWaiting,
			(*ending).announcedEarly, (*ending).reliesOnSleep, (*ending).unevenLocking, (*ending).onlyLooked, (*ending).noHandOver,
		},
		fault.Starvation: {(*ending).whyItStarves, (*ending).decisiveMoment, (*ending).whyItWentOn},
		fault.Livelock:   {(*ending).spinsInVain, (*ending).triesAgain},
		fault.BusyWait:   {(*ending).polls},
	}
)

// hints returns the first hint that applies, since one is as much as a reader will act on. The decisive
// moment only says when things go wrong, so it comes with the account of why, if there is one.
func (e *ending) hints() []string {
	var hints []string
	for _, h := range slices.Concat(traps, hintsFor[e.fault]) {
		wasMoment := e.toldMoment
		if text := h(e); text != "" {
			hints = append(hints, wholeSentences(text))
			if wasMoment == e.toldMoment {
				break
			}
		}
	}
	return hints
}

// wholeSentences drops sentences from the end of a hint until it is short enough.
func wholeSentences(text string) string {
	for len(text) > trace.MaxSentence {
		end := strings.LastIndex(text, ". ")
		if end < 0 {
			break
		}
		text = text[:end+1]
	}
	return plain.Line(text, trace.MaxSentence)
}

// notes returns what is worth knowing whatever the cause.
func (e *ending) notes() []string {
	notes := []string{e.tellOperands()}
	if e.sharesPackageVariable() == "" {
		notes = append(notes, e.tellPackageVariables())
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}

// findVictims picks the goroutines whose waiting is the fault. Others may wait rightly, so if the scenario
// names any, those are the ones. It also finds the culprit of a fault that the test only noticed later.
func (e *ending) findVictims() {
	const most = 8
	spinning := e.lanesWhere(func(l *lane) bool {
		_, students := acting(l.Goroutine)
		return students && l.wait == nil && l != e.culprit && e.fault == fault.NeedlessWait
	})
	e.victims = slices.Concat(e.stuck, spinning)
	named := e.namedLanes()
	if waiting := slices.DeleteFunc(slices.Clone(named), func(l *lane) bool { return !slices.Contains(e.victims, l) }); len(waiting) > 0 {
		e.victims = waiting
	}
	// Whoever waits for a WaitGroup mostly waits for another victim.
	if others := slices.DeleteFunc(slices.Clone(e.victims), (*lane).joins); len(others) > 0 {
		e.victims = others
	}
	e.victims = e.victims[:min(len(e.victims), most)]

	e.suspect = e.culprit
	if e.culprit != nil && e.fault != fault.Panic && e.fault != fault.Race && !e.culprit.inCall() && !e.culprit.returned {
		if i := slices.IndexFunc(named, func(l *lane) bool { return l.calls > 0 && (l.wait == nil || e.fault == fault.Starvation) }); i >= 0 {
			e.suspect = named[i]
		} else if i := e.history.latest(func(a action) bool { return a.is(tests, sends, takes) }); i >= 0 && e.fault == fault.Safety {
			e.suspect = e.history[i].by // who last got past anything
		}
	}
}

// namedLanes returns the goroutines that the scenario's sentence names, in its order.
func (e *ending) namedLanes() []*lane {
	if e.halt == nil {
		return nil
	}
	message := " " + e.halt.Message + " "
	place := func(l *lane) int {
		for i := 0; l.Name != "" && !l.isTest(); i++ {
			found := strings.Index(message[i:], " "+l.Name)
			if found < 0 {
				break
			}
			i += found
			if after, _ := utf8.DecodeRuneInString(message[i+1+len(l.Name):]); isSeparator(after) {
				return i
			}
		}
		return -1
	}
	named := slices.DeleteFunc(slices.Clone(e.lanes), func(l *lane) bool { return place(l) < 0 })
	slices.SortStableFunc(named, func(a, b *lane) int { return place(a) - place(b) })
	return named
}

func isSeparator(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }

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
	return slices.ContainsFunc(e.history, func(a action) bool {
		if a.at != at || a.row == nil || a.row.caller.Line == 0 {
			return false
		}
		first = cmp.Or(first, a.row.caller)
		return a.row.caller != first
	})
}

// citeHold is cite for the taking of a lock.
func (e *ending) citeHold(h *hold) string {
	if i := e.history.latest(func(a action) bool { return a.by == h.by && a.on == h.lock && a.at == h.at }); i >= 0 {
		return e.cite(e.history[i])
	}
	return e.line(h.at)
}

// finding tells a test: "`count == n` was false (count=1, n=2) at line 21".
func (e *ending) finding(test action) string {
	d := test.decision
	expr, value := d.expr, d.outcome
	if expr.End()-expr.Pos() > trace.MaxValue {
		expr, value = d.last.Expr, d.lastValue
	}
	return fmt.Sprintf("%s was %t%s at %s", e.quote(expr), value, e.grounds(d), e.cite(test))
}

// grounds lists in brackets what a decision rested on.
func (e *ending) grounds(d *decision) string {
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

// deed tells an action in the present tense: "unlocks mu".
func (e *ending) deed(a action) string {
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
