package record

import (
	"cmp"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/internal/perturb"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// maxWaits is how many waiting goroutines a trace lists one by one.
const maxWaits = 1000

// ending is a run that is over, with all that was recorded of it. The sentence and the hints are its
// methods.
type ending struct {
	*recorder
	fault   fault.Kind
	halt    *vm.Halt
	culprit *lane   // in whose step the fault shows, if it does in one
	stuck   []*lane // blocked in the student's code, where that is part of the fault
	suspect *lane   // whose call has gone wrong: the culprit, unless that is the test, which has only noticed
	// victims are the stuck or spinning goroutines whose waiting a hint should explain.
	victims []*lane
	// passesIfPrompt reports whether the run passes if a goroutine goes first at the move with this index.
	passesIfPrompt func(move, goroutine int) bool
	// What the hints have said so far.
	toldMoment  bool        // the decisive moment
	citedCaller trace.Place // the last caller of a helper that was named, so as not to repeat it
	// draft is the trace before it is put together. It has every goroutine under its ID, and every file
	// without its text, so that hints can use its Name and Where.
	draft *trace.Trace
}

// end works out how the run has ended, writes its last row, and draws the hints. The halt is nil unless one
// step was at fault.
func (r *recorder) end(halt *vm.Halt, neighbours perturb.Runner) *ending {
	e := &ending{recorder: r, fault: r.failure.Fault, halt: halt, draft: &trace.Trace{}}
	e.passesIfPrompt = func(move, goroutine int) bool { return neighbours.PassesIfPrompt(r.failure, move, goroutine) }
	nameLanes(r.lanes)
	for _, l := range r.lanes {
		e.draft.Goroutines = append(e.draft.Goroutines, trace.Goroutine{Name: l.name, Started: l.started})
	}
	for _, file := range r.files {
		e.draft.Files = append(e.draft.Files, trace.File{Name: file.Name()})
	}
	if halt != nil {
		e.culprit = r.lanes[halt.Goroutine]
	}
	if e.fault != fault.Safety && e.fault != fault.Panic && e.fault != fault.Race {
		e.findWaits()
	}
	if e.fault == fault.Starvation && r.repeating {
		e.draft.LeftOut = ids(e.lanesWhere(func(l *lane) bool { return l.inCall() && !l.served && l.Required }))
	}
	if halt != nil {
		e.markFault()
	}
	r.flush()
	if halt != nil && halt.Race != nil {
		e.describeRace(halt.Race)
	}
	if e.fault != "" {
		e.findVictims()
		e.suspect = e.findSuspect()
		e.draft.Hints, e.draft.Notes = e.hints(), e.notes()
	}
	return e
}

// lanesWhere returns those that are wanted of the goroutines that are still alive.
func (e *ending) lanesWhere(wanted func(*lane) bool) []*lane {
	var lanes []*lane
	for _, l := range e.lanes {
		if !l.ended && !l.isPendingTimer() && wanted(l) {
			lanes = append(lanes, l)
		}
	}
	return lanes
}

// findWaits finds the goroutines that are stuck, and lists in the draft who waits where.
func (e *ending) findWaits() {
	// If a circle closes while others still run, whoever else is blocked may yet be woken.
	circle := e.failure.Circle
	othersRun := len(circle) > 0 && !e.repeating && slices.ContainsFunc(e.now.Goroutines(), e.now.Runnable)
	mayBeStuck := func(l *lane) bool {
		return l != e.culprit && (!othersRun || slices.Contains(circle, l.id))
	}
	for _, l := range e.lanesWhere(mayBeStuck) {
		frame, students := acting(l.Goroutine)
		blocked := students && (l.Asleep || !e.now.Runnable(l.Goroutine))
		switch {
		case blocked && (!e.repeating || !l.moved):
			e.blockLate(l, posOf(frame))
			e.stuck = append(e.stuck, l)
			e.addWait(e.describeWait(l))
		case !students && l.inCall() && l.Asleep:
			e.addWait(trace.Wait{Goroutine: l.id, At: e.place(l.Pos()), Why: "in a call that the test keeps from returning"})
		case e.fault == fault.Leak:
			e.addWait(trace.Wait{Goroutine: l.id, At: e.place(l.Pos()), Why: "in a loop that never ends"})
		}
	}
}

// addWait lists a wait, or only counts it if the list is long and has a like one.
func (e *ending) addWait(w trace.Wait) {
	waits := e.draft.Waits
	if len(waits) >= maxWaits {
		if i := slices.IndexFunc(waits, func(like trace.Wait) bool { return like.At == w.At && like.Caller == w.Caller }); i >= 0 {
			waits[i].Unlisted++
			return
		}
	}
	e.draft.Waits = append(waits, w)
}

// describeWait says what a blocked goroutine waits for, and who holds that.
func (e *ending) describeWait(l *lane) trace.Wait {
	w := trace.Wait{Goroutine: l.id, At: l.wait.at, Caller: l.wait.caller, Why: "waiting"}
	var phrases, names []string
	for i, v := range l.wait.on {
		name := ""
		if v != nil {
			name = e.name(v)
			names = append(names, name)
			for _, h := range e.locks.holding(v, l) {
				if !slices.Contains(w.HeldBy, h.by.id) && len(w.HeldBy) < maxLeaves {
					w.HeldBy = append(w.HeldBy, h.by.id)
				}
			}
		}
		switch {
		case l.offers != nil:
			name = cmp.Or(name, either(l.offers[i].Channel == 0, "a nil channel", "a channel"))
			if i == 0 || l.offers[i].Send != l.offers[i-1].Send {
				name = either(l.offers[i].Send, "to send on ", "to receive from ") + name
			}
			phrases = append(phrases, name)
		case v == nil:
		case v.kind == cond:
			phrases = append(phrases, "for a signal on "+name)
		case v.kind == waitGroup:
			phrases = append(phrases, "for "+name+" to fall from "+e.value(v)+" to 0")
		default:
			phrases = append(phrases, either(isMutex(v), "for ", "on ")+name)
		}
	}
	if len(l.wait.on) == 0 {
		phrases = []string{"in a select with no case"}
	}
	w.For = plain.Line(strings.Join(names, " or "), trace.MaxName)
	w.Why = plain.Line(strings.TrimSpace("waiting "+strings.Join(phrases, " or ")), trace.MaxLine)
	return w
}

// markFault ends the schedule with the row in which the fault shows.
func (e *ending) markFault() {
	l := e.culprit
	if e.fault == fault.Panic || e.fault == fault.Race && !e.racesInTest() {
		e.fail(l, either(e.fault == fault.Race, "races", "panics"))
	}
	e.flush()
	switch last := e.last(); {
	case e.failed:
	case e.fault == fault.Race:
		text := either(e.halt.Race.Second.Write, "writes ", "reads ") + either(e.isExercise, testsData, "a shared variable")
		if last == nil || last.Goroutine != l.id || last.Text != text {
			last = e.say(l, trace.Says, text)
		}
		last.Kind = trace.Fails
	case !l.shown:
	case l.returned:
		e.say(l, trace.Fails, "returns from "+l.function)
	case last != nil && last.Goroutine == l.id && last.Kind == trace.Says:
		last.Kind = trace.Fails
	}
}

// describeRace adds the two accesses to the draft, and marks the event of the first.
func (e *ending) describeRace(race *vm.Race) {
	name := either(e.racesInTest(), testsData, "a shared variable")
	if e.racing != nil {
		name = e.name(e.racing)
	}
	for _, a := range [...]vm.Access{race.First, race.Second} {
		at := e.place(a.Pos)
		if at.Line == 0 && !a.Write && e.racing != nil {
			at = e.receiverCopiedBy(e.lanes[a.Goroutine])
		}
		e.draft.Race = append(e.draft.Race, trace.Access{Goroutine: a.Goroutine, At: at, Variable: name, Write: a.Write})
	}
	first := e.draft.Race[0]
	for _, event := range slices.Backward(e.lead.events) {
		if event.Goroutine == first.Goroutine && event.At == first.At && first.At.Line != 0 && event.Kind != trace.Prints {
			event.Races = true
			return
		}
	}
}
