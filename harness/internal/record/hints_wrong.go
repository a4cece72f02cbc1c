package record

import (
	"fmt"
	"slices"

	"turnstile/harness/trace"
)

// untestedCondition looks for a goroutine that was woken from a condition and went on without a new test,
// although what it had tested was as before, or had been changed again since the signal.
func (e *ending) untestedCondition() string {
	log := e.actions
	for i, woken := range slices.Backward(log) {
		l := woken.by
		tested, untested := e.untestedAfter(i)
		if !untested {
			continue
		}
		test := log[tested]
		resumed := log.next(i, func(a action) bool { return a.by == l && a.verb == takes })
		if resumed < 0 {
			continue
		}
		const advice = "A wake-up does not mean that the condition has changed: use for in place of if around Wait."
		signal := log[i+1]
		for _, a := range log[i:resumed] {
			if a.verb == writes && !a.inCallOf(signal) && test.decision.hasRead(a.on) {
				return fmt.Sprintf("%s tested %s at %s, and did not test it again after waking. By then %s had changed it, at %s. %s",
					l.name, e.name(a.on), e.cite(test), a.by.name, e.cite(a), advice)
			}
		}
		if e.isAsItWas(test, log[tested:resumed]) {
			return fmt.Sprintf("%s waited because %s, and did not test it again after waking, when it was still %t. %s",
				l.name, e.tellTest(test), test.decision.outcome, advice)
		}
	}
	return ""
}

// untestedAfter reports whether the action with the given index wakes a goroutine from a Cond that an if
// has made it wait on, and that it has gone on without that test. It also returns the test's index.
func (e *ending) untestedAfter(i int) (tested int, untested bool) {
	log, woken := e.actions, e.actions[i]
	if woken.verb != wakesUp || woken.on.kind != cond || woken.by.woken != nil {
		return 0, false
	}
	tested = log[:i].latest(func(a action) bool { return a.by == woken.by && a.verb == tests })
	if tested < 0 || !log[tested].inCallOf(woken) {
		return 0, false
	}
	d := log[tested].decision
	return tested, !d.loops && d.ledTo(func(o operation) bool { return o.at == woken.at }) &&
		log.next(i, func(a action) bool { return a.inCallOf(woken) && a.verb == tests && a.at == d.at }) < 0
}

// isAsItWas reports whether all that a test has read holds the same values at the end of a log.
func (e *ending) isAsItWas(test action, since actionLog) bool {
	for _, r := range test.decision.readings {
		i := since.latest(func(a action) bool { return a.verb == writes && a.on == r.variable })
		if i < 0 {
			continue
		}
		want := trace.Value{Name: e.name(r.variable), Text: r.text}
		if row := since[i].row; row == nil || row.event == nil ||
			!slices.ContainsFunc(row.event.Changes, func(v trace.Value) bool { return v.String() == want.String() }) {
			return false
		}
	}
	return len(test.decision.readings) > 0
}

// reliesOnSleep looks for a goroutine in the fault that last waited only for time to pass.
func (e *ending) reliesOnSleep() string {
	suspects := []*lane{e.culprit}
	if race := e.halt.Race; race != nil {
		suspects = append(suspects, e.lanes[race.First.Goroutine])
	}
	for _, l := range suspects {
		i := e.actions.latest(func(a action) bool {
			return a.by == l && a.is(takes, sleeps, wakesUp, delays) && (a.on == nil || !e.locks.isLock(a.on))
		})
		if i >= 0 && e.actions[i].verb == delays && e.actions[i].call == l.calls {
			return fmt.Sprintf("%s waited at %s only for time to pass. However long that is, another goroutine can be slower still.",
				l.name, e.cite(e.actions[i]))
		}
	}
	return ""
}

// overtook looks for a goroutine that has passed a semaphore in each of two calls, while a slower one
// has yet to pass it once.
func (e *ending) overtook() string {
	passes := func(a action) bool { return a.is(takes, wakesUp) && a.on.kind == semaphore }
	for i, again := range slices.Backward(e.actions) {
		if !passes(again) || e.locks.states[again.on].places > 0 {
			continue
		}
		first := e.actions[:i].latest(func(a action) bool { return passes(a) && a.by == again.by && a.at == again.at && a.on == again.on })
		if first < 0 || e.actions[first].call == again.call {
			continue
		}
		for _, slow := range e.lanesWhere(func(l *lane) bool { return l.inCall() && l.calls < again.call }) {
			if e.place(slow.Pos()) == again.at && e.actions.next(first, func(a action) bool { return a.by == slow && passes(a) }) < 0 {
				if last := e.actions.latest(func(a action) bool { return a.by == slow && a.row != nil }); last >= 0 {
					e.cite(e.actions[last]) // which shows how far it had got
				}
				return sentences(fmt.Sprintf("%s came round again to %s, and took a permit of %s that was meant for %s, who was slower.",
					again.by.name, e.cite(again), e.name(again.on), slow.name), e.tellSignal(again))
			}
		}
	}
	return ""
}

// tellSignal says where the permit that an action took was signalled.
func (e *ending) tellSignal(take action) string {
	if take.permit == nil {
		return ""
	}
	return fmt.Sprintf("It was left over from the signal at %s.", e.cite(*take.permit))
}

// staleRead looks for a goroutine whose next move after a read was to write what another had changed meanwhile.
func (e *ending) staleRead() string {
	log := e.actions
	for i, write := range slices.Backward(log) {
		if !write.changes() {
			continue
		}
		j := log[:i].latest(func(a action) bool { return a.by == write.by && a.at != write.at && (a.isAccess() || a.verb == sleeps) })
		if j < 0 || log[j].verb != reads || log[j].call != write.call || !log[:j+1].endsWithRead(write.on) ||
			log[:i].next(j, func(a action) bool { return a.by == write.by && a.changes() }) >= 0 {
			continue
		}
		if row := log[j].row; row != nil && slices.Contains(row.changed, write.on) {
			continue // it read what it had just written itself
		}
		if k := log[:i].next(j, func(a action) bool { return a.changes() && a.on == write.on }); k >= 0 {
			return fmt.Sprintf("%s read %s at %s and acted on it at %s, but %s changed it in between, at %s.",
				write.by.name, e.name(write.on), e.cite(log[j]), e.cite(write), log[k].by.name, e.cite(log[k]))
		}
	}
	return ""
}
