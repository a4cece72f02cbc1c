package record

import (
	"fmt"
	"slices"
	"strings"

	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// decisiveMoment contrasts the schedule with the nearest one that passes. It looks for the last pause
// such that the run passes if the goroutine goes straight on there.
func (e *ending) decisiveMoment() string {
	const maxTries = 12
	const effort = 100_000 // steps of all the tries together, roughly
	if e.repeating {
		return ""
	}
	tries := min(maxTries, effort/(1+len(e.failure.Schedule)))
	for _, p := range slices.Backward(e.pauses) {
		intruder, found := e.intruder(p)
		if !found {
			continue
		}
		if tries == 0 {
			break
		}
		tries--
		if e.passesIfPrompt(p.from, p.lane.id) {
			e.toldMoment = true
			return e.tellMoment(p, intruder)
		}
	}
	return ""
}

// before returns the last thing that the goroutine did in its call before a pause.
func (e *ending) before(p *pause) (action, bool) {
	i := e.actions.latest(func(a action) bool { return a.by == p.lane && a.move < p.from && a.on != nil && a.verb != sleeps })
	if i < 0 || e.actions[i].call != p.call {
		return action{}, false
	}
	last := e.actions[i]
	if previous := e.actions[max(i-1, 0)]; previous.by == last.by && previous.at == last.at && previous.changes() {
		return previous, true // an atomic Add, which then reads the sum
	}
	return last, true
}

// intruder returns the action in a pause that has most to do with the goroutine that pauses.
func (e *ending) intruder(p *pause) (best action, found bool) {
	if _, begun := e.before(p); !begun && p.lane.started.Line == 0 {
		return action{}, false // to be slow to begin a call is no moment within it
	}
	line := e.lineText(e.place(p.before))
	read := map[*variable]bool{}
	for _, a := range e.actions {
		if a.by == p.lane && a.call == p.call && a.move < p.from && a.verb == reads {
			read[a.on] = true
		}
	}
	bestWeight := 0
	for _, a := range e.actions {
		if !p.contains(a) || a.on == nil || a.at.Line == 0 || a.is(wakesUp, sleeps) {
			continue
		}
		// The weights only rank the actions. One that ends up at 0 or below is never chosen.
		weight := 1
		if a.is(takes, gives, signals) && e.locks.isLock(a.on) {
			weight = -3 // mere locking, which counts only if it is the lock that the other is about to take
		}
		next := containsWord(line, e.plainName(a.on)) // the other's next line names the same variable
		switch {
		case a.changes() && read[a.on]:
			weight += 6 // it changes what the other has read
		case next && a.verb != reads:
			weight += 4
		case next:
			weight += 3 // it reads what the other is about to write
		case a.changes():
			weight++
		}
		if weight > bestWeight {
			best, bestWeight = a, weight
		}
	}
	return best, bestWeight > 0
}

func (e *ending) tellMoment(p *pause, intruder action) string {
	l, at := p.lane, e.place(p.before)
	next := fmt.Sprintf("gets to `%s` at %s", plain.Line(trace.Statement(e.lineText(at)), trace.MaxValue), e.line(at))
	moment := fmt.Sprintf("After %s is started at %s, and before it %s", l.name, e.line(l.started), next)
	if last, begun := e.before(p); begun {
		if last.at == at {
			next = either(last.verb == wakesUp, "runs again", "finishes that line")
		}
		moment = fmt.Sprintf("After %s %s at %s, and before it %s", l.name, e.tellAction(last), e.cite(last), next)
	}
	return fmt.Sprintf("%s, %s gets in and %s at %s. If %s goes first instead, the run passes.",
		moment, intruder.by.name, e.tellAction(intruder), e.cite(intruder), l.name)
}

// plainName is the last word of a variable's name. Unlike name, it gives no number to an object that has none yet.
func (e *ending) plainName(v *variable) string { return lastName(v.owner.stem + v.path) }

func containsWord(line, word string) bool {
	return slices.Contains(strings.FieldsFunc(line, isSeparator), word)
}
