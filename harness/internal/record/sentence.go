package record

import (
	"fmt"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// sentence says what went wrong, or is empty if the scenario has said so itself.
func (e *ending) sentence() string {
	switch {
	case e.fault == fault.Race:
		return e.tellRace()
	case e.fault == fault.Panic:
		return e.tellPanic(e.culprit.name, e.halt)
	case e.halt != nil:
		return ""
	case e.fault == fault.Deadlock:
		return e.tellDeadlock()
	case e.fault == fault.Leak:
		left := e.lanesWhere(func(*lane) bool { return true })
		return fmt.Sprintf("The work is done, but %s left behind and can never end.", e.subject(left, "is", "are"))
	}
	running := e.lanesWhere(func(l *lane) bool { return l.moved && l.inCall() })
	switch starved := e.lanesWhere(func(l *lane) bool { return slices.Contains(e.draft.LeftOut, l.id) }); {
	case e.fault == fault.Starvation && len(starved) > 0:
		others := e.lanesWhere(func(l *lane) bool { return l.moved && !slices.Contains(starved, l) })
		if len(others) > 0 {
			return fmt.Sprintf("%s can wait%s for ever, while %s on again and again.", e.list(starved), in(starved), e.subject(others, "goes", "go"))
		}
	case len(running) == 0:
	case e.fault == fault.BusyWait:
		return fmt.Sprintf("%s running%s, where %s should sleep until there is something to do.",
			e.subject(running, "keeps", "keep"), in(running), agree(running, "it", "they"))
	case e.fault == fault.Livelock:
		return fmt.Sprintf("%s can keep running%s for ever, and never get anywhere.", e.list(running), in(running))
	}
	return ""
}

func (e *ending) tellRace() string {
	first, second := e.draft.Race[0], e.draft.Race[1]
	verb := either(second.Write, "writes", "reads")
	return fmt.Sprintf("%s %s and %s %s it, and nothing makes one wait for the other.",
		e.draft.Name(first.Goroutine), first.Does(), e.draft.Name(second.Goroutine), verb)
}

// tellUnrecorded is the sentence of a run that is too long to record, from how it ends.
func (s *source) tellUnrecorded(failure *explore.Failure, survey *survey) string {
	if failure.Fault == fault.Livelock && failure.Repeats > 0 {
		last := failure.Schedule[len(failure.Schedule)-1]
		if g := survey.machine.Goroutine(last.Goroutine); g != nil && s.place(g.Pos()).Line != 0 {
			return "The code can keep running for ever, in a loop through " + s.where(g.Pos()) + "."
		}
	}
	return s.tellPanic("The code", survey.halt)
}

// tellPanic is the sentence of a panic in the student's code. It needs no trace.
func (s *source) tellPanic(who string, halt *vm.Halt) string {
	if halt == nil || halt.Fault != fault.Panic || s.place(halt.Pos).Line == 0 {
		return ""
	}
	cause := plain.Line(strings.TrimPrefix(strings.TrimPrefix(halt.Message, "panic: "), "fatal error: "), trace.MaxSentence)
	if halt.Message == "fatal error: stack overflow" {
		cause += ". Is there a recursion that never ends?"
	}
	return plain.Line(fmt.Sprintf("%s panics at %s: %s", who, s.where(halt.Pos), cause), trace.MaxSentence)
}

// tellDeadlock gives the most telling account that there is: a cycle of locks, then a circular wait that
// the search has found, and last just who is stuck.
func (e *ending) tellDeadlock() string {
	if cycle := e.draft.Cycle(); len(cycle) > 1 {
		var members []*lane
		for _, w := range cycle {
			members = append(members, e.lanes[w.Goroutine])
		}
		slices.SortFunc(members, func(a, b *lane) int { return a.id - b.id })
		return fmt.Sprintf("%s wait%s for ever: each holds what another needs.", e.list(members), in(members))
	}
	if circle := e.lanesWhere(func(l *lane) bool { return slices.Contains(e.failure.Circle, l.id) }); len(circle) > 1 {
		return fmt.Sprintf("%s wait%s for ever: each for what only another of them would do next.", e.list(circle), in(circle))
	}
	if len(e.stuck) == 0 {
		return ""
	}
	fate := agree(e.stuck, "waits", "wait") + " for ever"
	if call := commonCall(e.stuck); call != "" {
		fate = "never " + agree(e.stuck, "returns", "return") + " from " + call
	}
	return fmt.Sprintf("%s %s: nobody is left to wake %s.", e.list(e.stuck), fate, agree(e.stuck, "it", "them"))
}

func (e *ending) list(lanes []*lane) string { return e.draft.Names(ids(lanes)) }

// subject lists goroutines, with the form of a verb that agrees.
func (e *ending) subject(lanes []*lane, singular, plural string) string {
	return e.list(lanes) + " " + agree(lanes, singular, plural)
}

func agree(lanes []*lane, singular, plural string) string {
	return either(len(lanes) == 1, singular, plural)
}

// commonCall names the call that the goroutines are in, if a scenario has made the same one for all.
func commonCall(lanes []*lane) string {
	if slices.ContainsFunc(lanes, func(l *lane) bool { return l.Name == "" || l.function == l.Name || l.function != lanes[0].function }) {
		return ""
	}
	return lanes[0].function
}

// in returns " in Wait" for the call that the goroutines have in common, or "".
func in(lanes []*lane) string {
	call := commonCall(lanes)
	return either(call == "", "", " in "+call)
}
