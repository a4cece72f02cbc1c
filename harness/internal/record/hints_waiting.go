package record

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// This file gives an account of why a goroutine waits: what it tested, and who did not wake it.

// skippedSignal looks for a goroutine that came by while a victim waited, and took the branch that has no signal.
func (e *ending) skippedSignal() string {
	for l, v := range e.awaited {
		if text := e.tellSkippedSignal(l, v); text != "" {
			return sentences(text, e.tellPassedOver(l, v))
		}
	}
	return ""
}

// tellPassedOver says that a Signal has woken another while l was waiting, if one has.
func (e *ending) tellPassedOver(l *lane, v *variable) string {
	woken := e.history.latest(func(a action) bool { return a.on == v && a.verb == wakesUp })
	if v.kind != cond || woken < e.fellAsleep(l) || e.fellAsleep(l) < 0 {
		return ""
	}
	return fmt.Sprintf("The Signal at %s woke %s, but not %s, who was waiting too.", e.cite(e.history[woken+1]), e.history[woken].by.name, l.name)
}

func (e *ending) tellSkippedSignal(l *lane, v *variable) string {
	name := e.name(v)
	wakes := func(o operation) bool { return o.signals && o.concerns(v, name) && o.at != l.wait.at }
	asleep := e.fellAsleep(l) + 1
	for i, a := range slices.Backward(e.history[asleep:]) {
		if a.on == v && a.is(signals, gives) {
			break // it was signalled after all
		}
		if a.verb != tests || a.by == l {
			continue
		}
		if signal, skipped := a.decision.skipped(wakes); skipped {
			text := fmt.Sprintf("%s waits on %s at %s, but %s skipped %s, which would wake it, because %s.",
				l.name, name, e.line(l.wait.at), a.by.name, e.line(signal.at), e.finding(a))
			return sentences(text, either(e.repeating, "", e.tellLastChange(asleep+i)))
		}
	}
	return ""
}

// fellAsleep returns the index at which l last began to wait, or -1.
func (e *ending) fellAsleep(l *lane) int {
	return e.history.latest(func(a action) bool { return a.by == l && a.verb == sleeps })
}

// reasonToWait returns the index of the test that has led l to wait where it does, or -1. Of several, it
// prefers the last that read a shared variable.
func (e *ending) reasonToWait(l *lane) int {
	reason := -1
	for i, a := range e.history.lastCall(l) {
		if a.verb != tests || !slices.ContainsFunc(a.decision.guarded(a.decision.outcome), func(o operation) bool {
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

// changedInSilence looks for a change to what a sleeper has tested, after which nobody woke it.
func (e *ending) changedInSilence() string {
	for l, v := range e.awaited {
		i := e.reasonToWait(l)
		if i < 0 || e.fellAsleep(l) < i || !l.Asleep || v.kind == mutex {
			continue
		}
		test := e.history[i]
		j := e.history.latest(func(a action) bool { return a.changes() && test.decision.rested(a.on) })
		if j < e.fellAsleep(l) || e.history[j].by == l || e.history.next(j, func(a action) bool { return a.on == v && a.is(signals, signalsNobody) }) >= 0 {
			continue
		}
		write := e.history[j]
		if write.call == write.by.calls && write.by.wait != nil {
			continue // it is on its way to wait too
		}
		if k := slices.IndexFunc(test.decision.readings, func(r reading) bool { return r.variable == write.on }); test.decision.readings[k].text == e.value(write.on) {
			continue // it is back to what the sleeper saw
		}
		text := fmt.Sprintf("%s went to sleep because %s. Then %s changed %s to %s at %s, and woke nobody on %s.",
			l.name, e.finding(test), write.by.name, e.name(write.on), e.value(write.on), e.cite(write), e.name(v))
		if k := e.history.next(j, func(a action) bool { return a.inCallOf(write) && a.is(signals, signalsNobody) && a.on.kind == v.kind }); k >= 0 {
			text += fmt.Sprintf(" Its signal at %s is on %s.", e.cite(e.history[k]), e.name(e.history[k].on))
		}
		return text
	}
	return ""
}

// wokenInVain looks for a sleeper that was woken, and went back to sleep because another had been quicker.
func (e *ending) wokenInVain() string {
	for l, v := range e.awaited {
		woken := e.history.latest(func(a action) bool { return a.by == l && a.on == v && a.verb == wakesUp })
		i := e.reasonToWait(l)
		if woken < 0 || i < woken || e.history[woken].call != l.calls {
			continue
		}
		signal, test := e.history[woken+1], e.history[i]
		if j := e.history[:i].next(woken, func(a action) bool { return a.changes() && !a.inCallOf(signal) && test.decision.sawOtherThan(a) }); j >= 0 {
			write := e.history[j]
			return fmt.Sprintf("%s was woken at %s, but before it could look, %s changed %s again at %s. So %s, and it went back to sleep.",
				l.name, e.cite(signal), write.by.name, e.name(write.on), e.cite(write), e.finding(test))
		}
	}
	return ""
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
			return fmt.Sprintf("%s could have done more, but it ended after %s.", l.name, e.finding(*l.tested))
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
	i := e.history.latest(func(a action) bool { return slices.Contains(e.victims, a.by) })
	if i < 0 {
		return e.tellWaiting(e.victims[0])
	}
	return e.tellWaiting(e.history[i].by)
}

// needs returns what must change for l to go on: what it tested if it waits in a loop, and otherwise
// what it waits on.
func (e *ending) needs(l *lane) (awaited []*variable) {
	if i := e.reasonToWait(l); i >= 0 && (l.wait == nil || e.inLoop(l.wait.pos)) {
		for _, r := range e.history[i].decision.readings {
			awaited = append(awaited, r.variable)
		}
	} else if l.wait != nil && len(l.wait.on) == 1 && l.wait.on[0] != nil {
		awaited = l.wait.on
	}
	return awaited
}

// tellOmission looks for a whole call of another method that has left alone all that l is waiting for.
func (e *ending) tellOmission(l *lane, awaited []*variable) string {
	touches := func(a action) bool {
		return slices.Contains(awaited, a.on) && (a.changes() || a.is(gives, signals, signalsNobody, sends, closes, takes, receives))
	}
	// What l has changed in its own call is no help to it.
	touched := e.history.latest(func(a action) bool { return touches(a) && (a.by != l || a.call != l.calls) })
	i := e.history.latest(func(a action) bool { return a.verb == returns && a.function != l.function })
	if len(awaited) == 0 || i < 0 || i < touched || e.history.latest(func(a action) bool { return touches(a) && a.inCallOf(e.history[i]) }) >= 0 {
		return ""
	}
	call := e.history[i]
	what := strings.Replace(e.enumerate(awaited[:min(len(awaited), 3)]), " and ", " or ", 1)
	return fmt.Sprintf("%s's call of %s ended at %s without %s %s.", call.by.name, call.function, e.line(call.at),
		either(awaited[0].kind > flag, "signalling", "changing"), what)
}

func (e *ending) tellWaiting(l *lane) string {
	var reason string
	if i := e.reasonToWait(l); i >= 0 {
		reason = sentences(fmt.Sprintf("%s waits because %s.", l.name, e.finding(e.history[i])), e.tellLastChange(i))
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

// tellOwnSkip tells of a branch with a signal on v that l has passed by on its way to wait on v.
func (e *ending) tellOwnSkip(l *lane, v *variable) string {
	if v == nil || e.fault != fault.Deadlock || e.isLock(v) {
		return ""
	}
	for i, a := range e.history.lastCall(l) {
		if a.verb != tests {
			continue
		}
		if signal, skipped := a.decision.skipped(func(o operation) bool { return o.signals && o.at != l.wait.at && o.concerns(v, e.name(v)) }); skipped {
			return sentences(fmt.Sprintf("%s came last, and it too waits on %s. It skipped the signal at %s, because %s.", l.name, e.name(v), e.line(signal.at), e.finding(a)),
				e.tellLastChange(i))
		}
	}
	return ""
}

// tellLastChange says who had last changed the variables that the test with the given index has read.
func (e *ending) tellLastChange(i int) string {
	const most = 2
	var told []*variable
	var text string
	for _, a := range slices.Backward(e.history[:i]) {
		if !a.changes() || a.row != nil && a.row == e.history[i].row || !e.history[i].decision.rested(a.on) || slices.Contains(told, a.on) {
			continue
		}
		format := either(told == nil, "%s had last been set by %s at %s", ", and %s by %s at %s")
		told, text = append(told, a.on), text+fmt.Sprintf(format, e.name(a.on), a.by.name, e.cite(a))
		if len(told) == most {
			break
		}
	}
	return either(text == "", "", text+".")
}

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

func (e *ending) tellChannel(l *lane, v *variable) string {
	c := e.now.Channel(v.typ, v.address, 0)
	switch sending := l.offer(v.address, true) >= 0; {
	case sending && c.Cap == 0:
		return fmt.Sprintf("%s was made without a buffer%s, so the send at %s waits until somebody receives.", e.name(v), e.madeAt(v), e.line(l.wait.at))
	case sending:
		return fmt.Sprintf("%s was made with room for %d%s and is full, so the send at %s waits.", e.name(v), c.Cap, e.madeAt(v), e.line(l.wait.at))
	}
	i := e.history.latest(func(a action) bool { return a.on == v && (a.verb == receives || a.verb == wakesUp) })
	if i < 0 {
		text := fmt.Sprintf("Nobody has sent on %s or closed it, and %s waits for that at %s.", e.name(v), l.name, e.line(l.wait.at))
		if j := e.history.latest(func(a action) bool { return a.is(closes, sends) && a.on != v && e.plainName(a.on) == e.plainName(v) }); j >= 0 {
			other := e.history[j]
			text += fmt.Sprintf(" At %s, %s %s, which is another channel.", e.cite(other), other.by.name, e.deed(other))
		}
		return text
	}
	taker := e.history[i]
	if previous := e.history[max(i-1, 0)]; taker.verb == wakesUp && previous.on == v && previous.verb == receives { // it woke a sender
		taker = previous
	}
	return fmt.Sprintf("%s waits at %s for one more send on %s. The last went to %s, at %s.", l.name, e.line(l.wait.at), e.name(v), taker.by.name, e.cite(taker))
}

func (e *ending) tellWaitGroup(v *variable) string {
	i := e.history.latest(func(a action) bool { return a.on == v && a.verb == adds })
	if i < 0 {
		return fmt.Sprintf("%s is still waiting for %s of Done.", e.name(v), count(e.locks.level(v), "call"))
	}
	text := fmt.Sprintf("%s was last added to at %s, and is still waiting for %s of Done.", e.name(v), e.cite(e.history[i]), count(e.locks.level(v), "call"))
	for _, l := range e.lanes {
		if l.ended && l.started.Line != 0 && !l.indirect && e.history.latest(func(a action) bool { return a.by == l && a.on == v }) < 0 {
			return fmt.Sprintf("%s %s, started at %s, ended at %s without calling it%s.", text, l.name, e.line(l.started), e.line(l.line), e.after(l.tested))
		}
	}
	return text
}

func (e *ending) tellPermits(v *variable) string {
	i := e.history.latest(func(a action) bool { return a.on == v && a.is(takes, wakesUp) })
	if i < 0 {
		return fmt.Sprintf("%s was made with no permit%s, and nobody has signalled it.", e.name(v), e.madeAt(v))
	}
	return fmt.Sprintf("The last permit of %s went to %s at %s, and nobody has signalled it since.", e.name(v), e.history[i].by.name, e.cite(e.history[i]))
}

// madeAt says where the object that holds v was made, as " at line 12", if the student's code made it.
func (e *ending) madeAt(v *variable) string { return e.birthplace(v.address) }

func (e *ending) birthplace(p vm.Word) string {
	if p == 0 {
		return ""
	}
	if b, born := e.birthOf(e.machine.Object(p).Start); born && len(b.calls) > 0 && e.place(b.calls[0].pos).Line != 0 {
		return " at " + e.line(e.place(b.calls[0].pos))
	}
	return ""
}

// whyItStarves explains a starvation from both sides: why one waits, and why the others need not.
func (e *ending) whyItStarves() string {
	switch {
	case len(e.draft.LeftOut) > 0:
		return e.tellStarving(e.lanes[e.draft.LeftOut[0]])
	case e.suspect != nil && e.suspect.inCall():
		return e.tellStarving(e.suspect)
	}
	return "" // the suspect is one who has overtaken
}

func (e *ending) tellStarving(l *lane) string {
	if i := e.history.latest(func(a action) bool { return a.by == l && a.verb == wakesUp }); i >= 0 && (e.history[i].repeats || !e.repeating) {
		if j := e.reasonToWait(l); j >= 0 {
			return sentences(fmt.Sprintf("%s is woken at %s, but gains nothing by having waited: when it last looked, %s.",
				l.name, e.line(e.history[i].at), e.finding(e.history[j])), e.tellLastChange(j))
		}
	}
	var own string
	if l.wait != nil && len(l.wait.on) == 1 && l.wait.on[0] != nil {
		own = cmp.Or(e.tellSkippedSignal(l, l.wait.on[0]), e.tellWokenAhead(l))
	}
	if own == "" {
		own = e.tellWaiting(l)
	}
	i := e.history.latest(func(a action) bool {
		if a.by == l || a.verb != tests {
			return false
		}
		_, skipped := a.decision.skipped(func(o operation) bool { return o.waits })
		return skipped && !strings.Contains(own, e.quote(a.decision.expr))
	})
	if i < 0 {
		return own
	}
	return sentences(own, fmt.Sprintf("Meanwhile %s need not wait, because %s.", e.history[i].by.name, e.finding(e.history[i])))
}

// tellWokenAhead looks for a goroutine that came after l to wait at the same line, and was woken first.
func (e *ending) tellWokenAhead(l *lane) string {
	since := e.history[e.fellAsleep(l)+1:]
	for i, woken := range slices.Backward(since) {
		if woken.verb == wakesUp && woken.at == l.wait.at && since[:i].latest(func(a action) bool { return a.by == woken.by && a.verb == sleeps }) >= 0 {
			return fmt.Sprintf("%s came to %s after %s, but %s wakes it first, at %s.", woken.by.name, e.line(woken.at), l.name, since[i+1].by.name, e.cite(since[i+1]))
		}
	}
	return ""
}
