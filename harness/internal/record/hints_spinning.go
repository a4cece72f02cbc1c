package record

import (
	"cmp"
	"fmt"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

// watched returns a goroutine that reads in the repeating part, and the first few things that it reads.
func (e *ending) watched() (watcher *lane, variables []*variable) {
	const most = 3
	for _, a := range e.actions {
		if a.repeats && a.verb == reads && cmp.Or(watcher, a.by) == a.by && !slices.Contains(variables, a.on) && len(variables) < most {
			watcher, variables = a.by, append(variables, a.on)
		}
	}
	return watcher, variables
}

// retry returns the index of the test in the repeating part that sends l round again, or -1.
func (e *ending) retry(l *lane) int {
	i := e.actions.latest(func(a action) bool {
		return a.repeats && a.by == l && a.verb == tests &&
			a.decision.ledTo(isWait)
	})
	if i < 0 {
		i = e.actions.latest(func(a action) bool { return a.repeats && a.by == l && a.verb == tests })
	}
	return i
}

// polls explains a busy wait by what the spinner keeps reading, or else by a line that it keeps running.
func (e *ending) polls() string {
	const cure = "Let it block, and let whoever makes the change wake it."
	if l, variables := e.watched(); l != nil {
		i := e.retry(l)
		if i < 0 {
			i = e.actions.latest(func(a action) bool { return a.by == l && a.verb == reads })
		}
		return fmt.Sprintf("%s looks at %s again and again, at %s. %s", l.name, e.enumerate(variables), e.cite(e.actions[i]), cure)
	}
	if i := slices.IndexFunc(e.loop.events, func(event *trace.Event) bool { return event.At.Line != 0 }); i >= 0 {
		first := e.loop.events[i]
		return fmt.Sprintf("%s tries %s again and again, which is not waiting. %s", e.lanes[first.Goroutine].name, e.line(first.At), cure)
	}
	return ""
}

// spinsInVain looks for a loop in which goroutines only read.
func (e *ending) spinsInVain() string {
	l, variables := e.watched()
	if l == nil || slices.ContainsFunc(e.loop.events, func(event *trace.Event) bool { return !isIdle(event) }) {
		return ""
	}
	for _, v := range variables {
		if holds := e.locks.taken(v); len(holds) > 0 && slices.Contains(e.stuck, holds[0].by) {
			return e.tellAsleep(holds[0], l)
		} else if len(holds) > 0 && holds[0].left() && e.locks.states[v].withinCall {
			return e.tellLeft(holds[0])
		}
	}
	text := fmt.Sprintf("%s keeps looking at %s, which nobody who is still running will change.", l.name, e.enumerate(variables))
	if i := e.retry(l); i >= 0 {
		return sentences(text, "Each time, "+e.tellTest(e.actions[i])+".", cmp.Or(e.tellIdleWrite(variables), e.tellOmission(l, variables)), e.tellLastChange(i))
	}
	return text
}

// tellIdleWrite looks for a write that changed nothing, to another element of what is watched.
func (e *ending) tellIdleWrite(watched []*variable) string {
	i := e.actions.latest(func(a action) bool {
		sibling := func(v *variable) bool { return v.owner == a.on.owner && e.plainName(v) == e.plainName(a.on) }
		return a.verb == writes && a.row != nil && slices.Contains(a.row.unaltered, a.on) &&
			!slices.Contains(watched, a.on) && slices.ContainsFunc(watched, sibling)
	})
	if i < 0 {
		return ""
	}
	a := e.actions[i]
	return fmt.Sprintf("At %s, %s set %s to what it already was.", e.cite(a), a.by.name, e.name(a.on))
}

// triesAgain tells why each of the first goroutines in a livelock goes round again.
func (e *ending) triesAgain() string {
	const most = 2
	var reasons []string
	for _, l := range e.lanesWhere(func(l *lane) bool { return l.moved && l.inCall() }) {
		if i := e.retry(l); i >= 0 && len(reasons) < most {
			reasons = append(reasons, fmt.Sprintf("%s goes round again because %s.", l.name, e.tellTest(e.actions[i])))
		}
	}
	if len(reasons) == most {
		reasons = append(reasons, "Nothing settles which of them goes first.")
	}
	return sentences(reasons...)
}

// neverLeavesLoop names a line of the repeating part, for a loop that makes no test.
func (e *ending) neverLeavesLoop() string {
	i := slices.IndexFunc(e.loop.events, func(event *trace.Event) bool { return event.At.Line != 0 && event.Kind != trace.Sleeps })
	if i < 0 || e.failure.OutOfSteps || e.fault == fault.Deadlock {
		return ""
	}
	event := e.loop.events[i]
	return fmt.Sprintf("%s comes back to %s again and again, and never takes a way out of that loop.", e.lanes[event.Goroutine].name, e.line(event.At))
}
