package record

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// A hint looks for one mistake in a run, and returns "" unless the run shows it.
type hint func(*ending) string

var (
	whyStuck = []hint{
		(*ending).readsTwice, (*ending).circularWait, (*ending).asleepWithLock, (*ending).leftWithLock, (*ending).untestedCondition,
		(*ending).lostSignal, (*ending).lapped, (*ending).wokeOnlyOne, (*ending).tooFewSignals, (*ending).neverClosed,
	}
	whyWrong = []hint{(*ending).untestedCondition, (*ending).reliesOnSleep, (*ending).lapped, (*ending).staleRead}

	hintsFor = map[fault.Kind][]hint{
		fault.Deadlock:     whyStuck,
		fault.Leak:         whyStuck,
		fault.NeedlessWait: {(*ending).asleepWithLock, (*ending).lostSignal, (*ending).wokeOnlyOne},
		fault.Safety:       whyWrong,
		fault.Panic:        whyWrong,
		fault.Race:         {(*ending).reliesOnSleep, (*ending).unevenLocking},
		fault.Livelock:     {(*ending).spinsInVain},
		fault.BusyWait:     {(*ending).polls},
	}
)

// hints returns the first hint that applies. One is as much as a reader will act on.
func (e *ending) hints() []string {
	for _, h := range hintsFor[e.fault] {
		if text := h(e); text != "" {
			return []string{text}
		}
	}
	return nil
}

// line spells a place for a hint, in which the file is seldom in doubt.
func (e *ending) line(at trace.Place) string {
	if len(e.files) > 1 {
		return e.draft.Where(at)
	}
	return fmt.Sprintf("line %d", at.Line)
}

// awaited yields each stuck goroutine with each variable that it waits on.
func (e *ending) awaited(yield func(*lane, *variable) bool) {
	for _, l := range e.stuck {
		for _, v := range l.wait.on {
			if v != nil && !yield(l, v) {
				return
			}
		}
	}
}

func (e *ending) readsTwice() string {
	for l, v := range e.awaited {
		writer := e.locks.states[v].writer
		if i := slices.IndexFunc(l.holds, func(h *hold) bool { return h.lock == v }); i >= 0 && l.Asleep && writer != nil && writer != l {
			return fmt.Sprintf("%s has held %s for reading since %s, and asks for it again. A writer that waits, as %s does, shuts out new readers.",
				l.name, e.name(v), e.line(l.holds[i].at), writer.name)
		}
	}
	return ""
}

func (e *ending) circularWait() string {
	cycle := e.draft.Cycle()
	if len(cycle) < 2 {
		return ""
	}
	return "Each took one thing and then waited for the next. Such a circle cannot form if everybody takes them in the same order."
}

func (e *ending) asleepWithLock() string {
	for l, v := range e.awaited {
		for _, h := range e.locks.holding(v, l) {
			switch _, inStudents := acting(h.by.Goroutine); {
			case h.left():
			case h.by == l:
				return fmt.Sprintf("%s took %s at %s, and has not given it back when it asks for it again.", l.name, e.name(v), e.line(h.at))
			case slices.Contains(e.stuck, h.by):
				return e.tellAsleep(h, l)
			case !inStudents:
				return fmt.Sprintf("%s holds %s all through its slow call at %s, so %s cannot go on.", h.by.name, e.name(v), e.line(e.place(h.by.Pos())), l.name)
			}
		}
	}
	return ""
}

func (e *ending) tellAsleep(h *hold, needy *lane) string {
	return fmt.Sprintf("%s fell asleep at %s while holding %s, which %s needs. Can it let go of %[3]s before it waits?",
		h.by.name, e.line(h.by.wait.at), e.name(h.lock), needy.name)
}

func (e *ending) leftWithLock() string {
	for _, v := range e.awaited {
		for _, h := range e.locks.taken(v) {
			switch state := e.locks.states[v]; {
			case !h.left():
			case isMutex(v):
				return fmt.Sprintf("%s locked %s at %s, and returned without unlocking it.", h.by.name, e.name(v), e.line(h.at))
			case state.places == 1 && !state.relayed:
				return fmt.Sprintf("%s took the one permit of %s at %s and returned, and nobody gave it back.", h.by.name, e.name(v), e.line(h.at))
			}
		}
	}
	return ""
}

// lostSignal looks for a signal that nobody heard, after which the sleeper did not look at anything.
func (e *ending) lostSignal() string {
	for l, v := range e.awaited {
		i := e.history.latest(func(a action) bool { return a.on == v && (a.deed == signalsNobody || a.deed == signals) })
		if i < 0 || e.history[i].deed != signalsNobody || e.history[i].by == l ||
			e.history.next(i, func(a action) bool { return a.by == l && a.deed == reads }) >= 0 {
			continue
		}
		lost := e.history[i]
		if v.kind == channel {
			return fmt.Sprintf("%s tried to send on %s before %s was ready to receive, so it took the default at %s and the signal was lost.",
				lost.by.name, e.name(v), l.name, e.line(lost.at))
		}
		return fmt.Sprintf("%s signalled %s at %s before %s was waiting. A condition variable does not remember a signal, so a variable of yours has to.",
			lost.by.name, e.name(v), e.line(lost.at), l.name)
	}
	return ""
}

// wokeOnlyOne looks for a sleeper whom the last signal of a condition passed over.
func (e *ending) wokeOnlyOne() string {
	for l, v := range e.awaited {
		asleep := e.history.latest(func(a action) bool { return a.by == l && a.deed == sleeps })
		woken := e.history.latest(func(a action) bool { return a.on == v && a.deed == wakesUp })
		if v.kind == cond && asleep >= 0 && woken > asleep {
			signal := e.history[woken+1]
			return fmt.Sprintf("The signal at %s woke %s, but not %s, who was waiting too. Signal wakes only the one who has waited longest.",
				e.line(signal.at), e.history[woken].by.name, l.name)
		}
	}
	return ""
}

func (e *ending) tooFewSignals() string {
	var silent []string
	for _, v := range e.awaited {
		switch state := e.locks.states[v]; {
		case v.kind != semaphore || state.places > 0:
		case state.signals > 0:
			return fmt.Sprintf("%s got %s, but %s. Each signal lets one goroutine through.",
				e.name(v), count(state.signals, "signal"), count(state.signals+len(e.queues[v]), "wait"))
		case !slices.Contains(silent, e.name(v)):
			silent = append(silent, e.name(v))
		}
	}
	switch len(silent) {
	case 1:
		return silent[0] + " starts at 0, and nobody has signalled it."
	case 2:
		return silent[0] + " and " + silent[1] + " both start at 0, and nobody gets as far as signalling either."
	}
	return ""
}

func (e *ending) neverClosed() string {
	for l, v := range e.awaited {
		if v.kind == channel && !slices.ContainsFunc(l.offers, func(o vm.Offer) bool { return o.Send }) && l.started.Line != 0 {
			return fmt.Sprintf("Nobody will send on %s again, and nobody has closed it. What tells %s to stop?", e.name(v), l.name)
		}
	}
	return ""
}

// untestedCondition looks for a goroutine that was woken from a condition, and went on although
// another had since changed what it had tested.
func (e *ending) untestedCondition() string {
	h := e.history
	for i, woken := range slices.Backward(h) {
		if woken.deed != wakesUp || woken.on.kind != cond {
			continue
		}
		l := woken.by
		tested := h[:i].latest(func(a action) bool { return a.by == l && a.isAccess() })
		if tested < 0 || h[tested].deed != reads || l.woken != nil {
			continue
		}
		test, resumed := h[tested], h.next(i, func(a action) bool { return a.by == l && a.isAccess() })
		if resumed < 0 {
			resumed = len(h)
		} else if h[resumed].at == test.at {
			continue
		}
		signal := h[i+1]
		for _, a := range h[i:resumed] {
			if a.deed == writes && (a.by != signal.by || a.call != signal.call) && h[:tested+1].endsWithRead(a.on) {
				return fmt.Sprintf("%s tested %s at %s, and did not test it again after waking. By then %s had changed it. Wait in a loop.",
					l.name, e.name(a.on), e.line(test.at), a.by.name)
			}
		}
	}
	return ""
}

// reliesOnSleep looks for a goroutine in the fault that last waited only for time to pass.
func (e *ending) reliesOnSleep() string {
	suspects := []*lane{e.culprit}
	if race := e.halt.Race; race != nil {
		suspects = append(suspects, e.lanes[race.First.Goroutine])
	}
	for _, l := range suspects {
		i := e.history.latest(func(a action) bool { return a.by == l && !a.isAccess() })
		if i >= 0 && e.history[i].deed == delays {
			return fmt.Sprintf("%s waited at %s only for time to pass. However long that is, another goroutine can be slower still.",
				l.name, e.line(e.history[i].at))
		}
	}
	return ""
}

// lapped looks for a goroutine that passed a semaphore in two calls, while another had yet to pass it in one.
func (e *ending) lapped() string {
	passes := func(a action) bool { return a.deed == takes || a.deed == wakesUp && a.on.kind == semaphore }
	for i, again := range slices.Backward(e.history) {
		if !passes(again) || e.locks.states[again.on].places > 0 {
			continue
		}
		first := e.history[:i].latest(func(a action) bool { return passes(a) && a.by == again.by && a.at == again.at && a.on == again.on })
		if first < 0 || e.history[first].call == again.call {
			continue
		}
		for _, slow := range e.lanesWhere(func(l *lane) bool { return l.inCall() && l.calls < again.call }) {
			if e.place(slow.Pos()) == again.at && e.history.next(first, func(a action) bool { return a.by == slow && passes(a) }) < 0 {
				return fmt.Sprintf("%s came round again to %s, and took a permit of %s that was meant for %s, who was slower.",
					again.by.name, e.line(again.at), e.name(again.on), slow.name)
			}
		}
	}
	return ""
}

// staleRead looks for a goroutine whose next move after a read was to write what another had changed meanwhile.
func (e *ending) staleRead() string {
	h := e.history
	for i, write := range slices.Backward(h) {
		if write.deed != writes {
			continue
		}
		j := h[:i].latest(func(a action) bool { return a.by == write.by && a.at != write.at && (a.isAccess() || a.deed == sleeps) })
		if j < 0 || h[j].deed != reads || h[j].call != write.call || !h[:j+1].endsWithRead(write.on) ||
			h[:i].next(j, func(a action) bool { return a.by == write.by && a.deed == writes }) >= 0 {
			continue
		}
		if k := h[:i].next(j, func(a action) bool { return a.deed == writes && a.on == write.on }); k >= 0 {
			return fmt.Sprintf("%s read %s at %s and acted on it at %s, but %s changed it in between.",
				write.by.name, e.name(write.on), e.line(h[j].at), e.line(write.at), h[k].by.name)
		}
	}
	return ""
}

// unevenLocking looks for a race in which only one side held a lock.
func (e *ending) unevenLocking() string {
	first, second := e.lanes[e.halt.Race.First.Goroutine], e.culprit
	i := e.history.latest(func(a action) bool { return a.by == first && a.on == e.racing && a.at == e.draft.Race[0].At })
	if e.racing == nil || i < 0 {
		return ""
	}
	guarded, lock, bare := first, e.history[i].holding, second
	switch other := e.locks.guard(second); {
	case lock == nil && other == nil:
		return fmt.Sprintf("No lock keeps the two apart, and %s is not atomic.", e.name(e.racing))
	case lock == other:
		return ""
	case lock == nil:
		guarded, lock, bare = second, other, first
	case other != nil:
		return fmt.Sprintf("%s held %s and %s held %s. A lock keeps out only those who take the same one.", first.name, e.name(lock), second.name, e.name(other))
	}
	return fmt.Sprintf("%s held %s, but %s did not. A lock protects %s only if every use of it takes the lock.",
		guarded.name, e.name(lock), bare.name, e.name(e.racing))
}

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
