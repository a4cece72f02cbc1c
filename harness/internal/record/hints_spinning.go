package record

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turnstile/harness/trace"
)

// watched returns a goroutine that reads in the repeating part, and the first few things that it reads.
func (e *ending) watched() (watcher *lane, variables []*variable) {
	const most = 3
	for _, a := range e.history {
		if a.repeats && a.deed == reads && cmp.Or(watcher, a.by) == a.by && !slices.Contains(variables, a.on) && len(variables) < most {
			watcher, variables = a.by, append(variables, a.on)
		}
	}
	return watcher, variables
}

func (e *ending) enumerate(variables []*variable) string {
	var names []string
	for _, v := range variables {
		names = append(names, e.name(v))
	}
	return strings.Join(names, " and ")
}

func (e *ending) polls() string {
	l, variables := e.watched()
	if l == nil {
		return "Trying again and again is not waiting. Let it block until another goroutine wakes it."
	}
	return fmt.Sprintf("%s looks at %s again and again. Let it block, and let whoever makes the change wake it.", l.name, e.enumerate(variables))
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
		}
	}
	return fmt.Sprintf("%s keeps looking at %s, which nobody who is still running will change.", l.name, e.enumerate(variables))
}
