package record

import (
	"fmt"
	"slices"
	"strings"

	"turnstile/harness/fault"
)

// This file looks for who could have woken a sleeper, and did not.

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
	woken := e.actions.latest(func(a action) bool { return a.on == v && a.verb == wakesUp })
	if v.kind != cond || woken < e.fellAsleep(l) || e.fellAsleep(l) < 0 {
		return ""
	}
	return fmt.Sprintf("The Signal at %s woke %s, but not %s, who was waiting too.", e.cite(e.actions[woken+1]), e.actions[woken].by.name, l.name)
}

// tellSkippedSignal tells of the last test, since l fell asleep, by which another goroutine skipped a
// signal on v.
func (e *ending) tellSkippedSignal(l *lane, v *variable) string {
	name := e.name(v)
	wakes := func(o operation) bool { return o.signals && o.concerns(v, name) && o.at != l.wait.at }
	asleep := e.fellAsleep(l) + 1
	for i, a := range slices.Backward(e.actions[asleep:]) {
		if a.on == v && a.is(signals, gives) {
			break // it was signalled after all
		}
		if a.verb != tests || a.by == l {
			continue
		}
		if signal, skipped := a.decision.skipped(wakes); skipped {
			text := fmt.Sprintf("%s waits on %s at %s, but %s skipped %s, which would wake it, because %s.",
				l.name, name, e.line(l.wait.at), a.by.name, e.line(signal.at), e.tellTest(a))
			return sentences(text, either(e.repeating, "", e.tellLastChange(asleep+i)))
		}
	}
	return ""
}

// changedWithoutSignal looks for a change to what a sleeper has tested, after which nobody woke it.
func (e *ending) changedWithoutSignal() string {
	for l, v := range e.awaited {
		i := e.reasonToWait(l)
		if i < 0 || e.fellAsleep(l) < i || !l.Asleep || v.kind == mutex {
			continue
		}
		test := e.actions[i]
		j := e.actions.latest(func(a action) bool { return a.changes() && test.decision.hasRead(a.on) })
		if j < e.fellAsleep(l) || e.actions[j].by == l || e.actions.next(j, func(a action) bool { return a.on == v && a.is(signals, signalsNobody) }) >= 0 {
			continue
		}
		write := e.actions[j]
		if write.call == write.by.calls && write.by.wait != nil {
			continue // it is on its way to wait too
		}
		if k := slices.IndexFunc(test.decision.readings, func(r reading) bool { return r.variable == write.on }); test.decision.readings[k].text == e.value(write.on) {
			continue // it is back to what the sleeper saw
		}
		text := fmt.Sprintf("%s went to sleep because %s. Then %s changed %s to %s at %s, and woke nobody on %s.",
			l.name, e.tellTest(test), write.by.name, e.name(write.on), e.value(write.on), e.cite(write), e.name(v))
		if k := e.actions.next(j, func(a action) bool { return a.inCallOf(write) && a.is(signals, signalsNobody) && a.on.kind == v.kind }); k >= 0 {
			text += fmt.Sprintf(" Its signal at %s is on %s.", e.cite(e.actions[k]), e.name(e.actions[k].on))
		}
		return text
	}
	return ""
}

// wokenInVain looks for a sleeper that was woken, and went back to sleep because another had been quicker.
func (e *ending) wokenInVain() string {
	for l, v := range e.awaited {
		woken := e.actions.latest(func(a action) bool { return a.by == l && a.on == v && a.verb == wakesUp })
		i := e.reasonToWait(l)
		if woken < 0 || i < woken || e.actions[woken].call != l.calls {
			continue
		}
		signal, test := e.actions[woken+1], e.actions[i]
		if j := e.actions[:i].next(woken, func(a action) bool { return a.changes() && !a.inCallOf(signal) && test.decision.sawOtherThan(a) }); j >= 0 {
			write := e.actions[j]
			return fmt.Sprintf("%s was woken at %s, but before it could look, %s changed %s again at %s. So %s, and it went back to sleep.",
				l.name, e.cite(signal), write.by.name, e.name(write.on), e.cite(write), e.tellTest(test))
		}
	}
	return ""
}

// needs returns what must change for l to go on: what it tested if it waits in a loop, and otherwise
// what it waits on.
func (e *ending) needs(l *lane) (awaited []*variable) {
	if i := e.reasonToWait(l); i >= 0 && (l.wait == nil || e.inLoop(l.wait.pos)) {
		for _, r := range e.actions[i].decision.readings {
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
	touched := e.actions.latest(func(a action) bool { return touches(a) && (a.by != l || a.call != l.calls) })
	i := e.actions.latest(func(a action) bool { return a.verb == returns && a.function != l.function })
	if len(awaited) == 0 || i < 0 || i < touched || e.actions.latest(func(a action) bool { return touches(a) && a.inCallOf(e.actions[i]) }) >= 0 {
		return ""
	}
	call := e.actions[i]
	const most = 3 // variables that are named
	what := strings.Replace(e.enumerate(awaited[:min(len(awaited), most)]), " and ", " or ", 1)
	return fmt.Sprintf("%s's call of %s ended at %s without %s %s.", call.by.name, call.function, e.line(call.at),
		either(awaited[0].kind > flag, "signalling", "changing"), what)
}

// tellOwnSkip tells of a branch with a signal on v that l has passed by on its way to wait on v.
func (e *ending) tellOwnSkip(l *lane, v *variable) string {
	if v == nil || e.fault != fault.Deadlock || e.locks.isLock(v) {
		return ""
	}
	for i, a := range e.actions.lastCall(l) {
		if a.verb != tests {
			continue
		}
		if signal, skipped := a.decision.skipped(func(o operation) bool { return o.signals && o.at != l.wait.at && o.concerns(v, e.name(v)) }); skipped {
			return sentences(fmt.Sprintf("%s came last, and it too waits on %s. It skipped the signal at %s, because %s.", l.name, e.name(v), e.line(signal.at), e.tellTest(a)),
				e.tellLastChange(i))
		}
	}
	return ""
}
