package record

import (
	"cmp"
	"reflect"
	"slices"

	"turnstile/harness/trace"
)

// locks follows who has taken what. Go does not say who holds a mutex, and a semaphore or a channel
// may be no lock at all, so this goes by how each is used.
type locks struct {
	*speller
	states map[*variable]*lock
}

// lock is what is known of one variable that synchronises, which may turn out to be no lock.
type lock struct {
	level int // what locks.level last returned for it
	// direction is 1 if a rise in the level takes it, -1 if a fall does, and 0 if it is no lock.
	direction  int
	holds      []*hold // oldest first
	withinCall bool    // some call has both taken it and given it back
	handedOn   bool    // somebody has given it who had not taken it, so it is a signal or a baton
	places     int     // a semaphore's permits at first, or a channel's capacity
	signals    int     // how many permits a semaphore has been given
	writer     *lane   // who has claimed an RWMutex
	receiver   *lane   // the sleeper on whose behalf the next rise is made
	// permits has, for each permit that was signalled and is still there, the signal. They are taken to
	// be used oldest first, after those that the semaphore was made with.
	permits      []*action
	firstPermits int // how many of those are left
}

func (state *lock) addPermits(signal *action, n int) {
	for range min(n, maxCarried-len(state.permits)) {
		state.permits = append(state.permits, signal)
	}
}

// usePermit returns the signal that made the permit which is being taken, or nil if none did.
func (state *lock) usePermit() *action {
	if state.firstPermits > 0 || len(state.permits) == 0 {
		state.firstPermits--
		return nil
	}
	signal := state.permits[0]
	state.permits = state.permits[1:]
	return signal
}

// hold is one taking of a lock that has not been given back.
type hold struct {
	lock *variable
	by   *lane
	at   trace.Place
	call int
	// Where that call returned, if it has, and the last test that it made.
	leftAt    trace.Place
	leftAfter *action
}

// isMutex reports whether taking v is known to mean holding it.
func isMutex(v *variable) bool {
	return v.kind == mutex || v.kind == rwMutex || v.kind == once || v.kind == flag
}

// isLock reports whether v is a lock, or has been used as one: it has room for one, and was given back
// only by those who had taken it.
func (ls *locks) isLock(v *variable) bool {
	state := ls.states[v]
	return isMutex(v) || state != nil && state.places == 1 && !state.handedOn
}

// track starts to follow v, before it is first changed or waited on.
func (ls *locks) track(v *variable) {
	if ls.states[v] != nil {
		return
	}
	state := &lock{level: ls.level(v)}
	ls.states[v] = state
	switch v.kind {
	case semaphore:
		state.places, state.firstPermits = -state.level, -state.level
		if state.places > 0 {
			state.direction = 1
		}
	case channel:
		// A channel of tokens is taken by filling it or by emptying it, whichever it allows at first.
		c := ls.now.Channel(v.typ, v.address, 0)
		if c.Cap > 0 && (v.typ.Elem.Size == 0 || v.typ.Elem.Kind == reflect.Bool) {
			state.places, state.direction = c.Cap, 1
			if c.Len > 0 {
				state.direction = -1
			}
		}
	default:
		if isMutex(v) {
			state.direction = 1
		}
	}
}

// level reads from the machine how full v is: the items in a channel, the holders of a lock, the count of a
// WaitGroup, or minus the permits of a semaphore. Only its changes matter.
func (ls *locks) level(v *variable) int {
	if v.kind == channel {
		return ls.now.Channel(v.typ, v.address, 0).Len
	}
	words := ls.now.Peek(v.address, int(v.typ.Size))
	switch v.kind {
	case semaphore:
		return -fieldOf(v.typ, words, "permits")
	case rwMutex:
		return fieldOf(v.typ, words, "readers") + fieldOf(v.typ, words, "claimed")
	case mutex, once, flag, waitGroup:
		return int(words[0])
	}
	return 0
}

// update accounts for a change that l has made to v in a row, and returns the rise of its level.
func (ls *locks) update(v *variable, l *lane, r *row) int {
	state := ls.states[v]
	rise := ls.level(v) - state.level
	state.level += rise
	state.signals += max(-rise, 0)
	switch taken := rise * state.direction; {
	case taken > 0 && state.receiver != nil:
		state.take(v, state.receiver, state.receiver.woken.at)
	case taken > 0:
		state.take(v, l, r.at)
	case taken < 0:
		for range min(-taken, len(state.holds)+1) {
			state.give(l)
		}
	}
	state.receiver = nil
	if v.kind == rwMutex {
		state.writer = cmp.Or(state.writer, l)
		if fieldOf(v.typ, ls.now.Peek(v.address, int(v.typ.Size)), "claimed") == 0 {
			state.writer = nil
		}
	}
	return rise
}

// handOver accounts for l's waking a sleeper on v. A permit or an item then goes straight from one to the
// other, and the level never shows it.
func (ls *locks) handOver(v *variable, l, sleeper *lane) {
	state := ls.states[v]
	switch {
	case state == nil:
	case v.kind == rwMutex:
		if !slices.ContainsFunc(state.holds, func(h *hold) bool { return h.by == sleeper }) {
			state.receiver = sleeper
		}
	default:
		state.signals++
		if state.direction != 0 {
			state.give(l)
			state.take(v, sleeper, sleeper.wait.at)
		}
	}
}

func (state *lock) take(v *variable, l *lane, at trace.Place) {
	const most = 1000 // holds; what is taken more often without being given back is no lock
	if len(state.holds) < most && len(l.holds) < most {
		h := &hold{lock: v, by: l, at: at, call: l.calls}
		state.holds = append(state.holds, h)
		l.holds = append(l.holds, h)
	}
}

// give ends a hold of l's or, if l has none, the oldest.
func (state *lock) give(l *lane) {
	i := slices.IndexFunc(state.holds, func(h *hold) bool { return h.by == l })
	if i < 0 {
		state.handedOn, i = true, 0
		if len(state.holds) == 0 {
			return
		}
	}
	h := state.holds[i]
	state.withinCall = state.withinCall || h.by == l && !h.left()
	state.holds = slices.Delete(state.holds, i, i+1)
	h.by.holds = slices.DeleteFunc(h.by.holds, func(other *hold) bool { return other == h })
}

// taken lists all that has been taken of v and not given back.
func (ls *locks) taken(v *variable) []*hold {
	if state := ls.states[v]; state != nil {
		return state.holds
	}
	return nil
}

// holding lists the holds that keep l waiting for v. A permit counts as held only until the call
// that took it returns: after that, it may well be somebody else's to give back.
func (ls *locks) holding(v *variable, l *lane) []*hold {
	return slices.DeleteFunc(slices.Clone(ls.taken(v)), func(h *hold) bool {
		switch state := ls.states[v]; {
		case v.kind == rwMutex && l != state.writer: // readers and later writers wait for the writer alone
			return h.by != state.writer
		case h.by == l && h.at == l.wait.at && (v.kind == rwMutex || !isMutex(v)):
			return true // a writer's own claim, or one more turn of a loop
		default:
			return !isMutex(v) && (h.left() || state.handedOn)
		}
	})
}

// left reports whether the call that took the lock has returned.
func (h *hold) left() bool { return h.call != h.by.calls || !h.by.inCall() }

// guard returns the lock that l has taken last in its current call, of those that keep others out.
func (ls *locks) guard(l *lane) *variable {
	for _, h := range slices.Backward(l.holds) {
		if !h.left() && h.lock.kind != flag && ls.isLock(h.lock) {
			return h.lock
		}
	}
	return nil
}
