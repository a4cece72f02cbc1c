package record

import (
	"fmt"
	"slices"
)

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

// onlyGlanced explains a race whose two sides do take turns, which only vector clocks show.
func (e *ending) onlyGlanced() string {
	if !e.failure.Facts.Clocked {
		return ""
	}
	return fmt.Sprintf("%s comes second, but nothing hands it what %s did. A len, a default case and a failed TryLock only look, "+
		"and a receive sees what its sender wrote, but not what earlier receivers wrote.",
		e.culprit.name, e.draft.Name(e.draft.Race[0].Goroutine))
}

func (e *ending) noHandOver() string {
	if !e.racesInTest() {
		return ""
	}
	return fmt.Sprintf("The test relies on your code to pass its data from %s to %s. That takes a lock, a semaphore, a channel or an atomic that both use.",
		e.draft.Name(e.draft.Race[0].Goroutine), e.culprit.name)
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
