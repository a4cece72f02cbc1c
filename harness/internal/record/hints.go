package record

import (
	"fmt"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// A hint looks for one mistake in a run, and returns "" unless the run shows it.
type hint func(*ending) string

var (
	whyStuck = []hint{
		(*ending).circularWait, (*ending).asleepWithLock, (*ending).leftWithLock, (*ending).untestedCondition,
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
				return fmt.Sprintf("%s fell asleep at %s while holding %s, which %s needs. Can it let go of %[3]s before it waits?",
					h.by.name, e.line(h.by.wait.at), e.name(v), l.name)
			case !inStudents:
				return fmt.Sprintf("%s holds %s all through its slow call at %s, so %s cannot go on.", h.by.name, e.name(v), e.line(e.place(h.by.Pos())), l.name)
			}
		}
	}
	return ""
}

func (e *ending) leftWithLock() string {
	for _, v := range e.awaited {
		for _, h := range e.locks.taken(v) {
			switch state := e.locks.states[v]; {
			case !h.left():
			case isMutex(v):
				return fmt.Sprintf("%s locked %s at %s, and returned without unlocking it.", h.by.name, e.name(v), e.line(h.at))
			case state.initial == 1 && !state.relayed:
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
	for _, v := range e.awaited {
		state := e.locks.states[v]
		if v.kind != semaphore || state.initial > 0 {
			continue
		}
		if state.signals == 0 {
			return fmt.Sprintf("%s starts at 0, and nobody has signalled it.", e.name(v))
		}
		return fmt.Sprintf("%s got %s, but %s. Each signal lets one goroutine through.",
			e.name(v), count(state.signals, "signal"), count(state.signals+len(e.queues[v]), "wait"))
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
			readThere := func(b action) bool { return b.by == l && b.at == test.at && b.on == a.on }
			if a.deed == writes && (a.by != signal.by || a.call != signal.call) && h[:i].latest(readThere) >= 0 {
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
		if !passes(again) || e.locks.states[again.on].initial > 0 {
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
		if j < 0 || h[j].deed != reads || h[j].on != write.on || h[j].call != write.call ||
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
	switch other := second.innermostLock(); {
	case lock == nil && other == nil:
		return fmt.Sprintf("Neither held a lock, and %s is not atomic.", e.name(e.racing))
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

func (e *ending) polls() string {
	i := e.history.latest(func(a action) bool { return a.deed == reads && a.by.moved })
	if i < 0 {
		return ""
	}
	poll := e.history[i]
	return fmt.Sprintf("%s looks at %s again and again. Let it sleep until whoever changes %[2]s wakes it.", poll.by.name, e.name(poll.on))
}
