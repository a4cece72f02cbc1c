package record

import (
	"go/token"
	"slices"

	"turnstile/harness/internal/code"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// pass takes l through a point.
func (r *recorder) pass(l *lane) {
	r.fresh = r.now.Top()
	op, address := l.Next()
	pos, students := r.here(l)
	if !students || op == code.OpChoose || op == code.OpRangeMap || readsClock(l.Goroutine) {
		return
	}
	l.offers = l.Offers()
	row := r.synchronise(l, pos)
	r.unblock(l)
	if op == code.OpClose {
		if v := r.variableAt(address); v != nil {
			r.change(row, v)
			r.note(l, closes, v)
		}
	}
}

// communicate notes that l sends on or receives from the channel at an address, in the row that pass has
// opened.
func (r *recorder) communicate(l *lane, address vm.Word, send bool) {
	pos, students := r.here(l)
	if !students || readsClock(l.Goroutine) {
		return
	}
	r.attempt = attempt{}
	row := r.open
	row.at = r.place(r.clause(pos, l.offer(address, send)))
	v := r.variableAt(address)
	row.sends = send
	if v == nil {
		return
	}
	if send {
		r.note(l, sends, v)
	} else if !v.timer {
		r.note(l, receives, v)
	}
	switch c := r.now.Channel(v.typ, v.address, 0); {
	case v.timer:
		row.remark = "time is up"
		r.note(l, delays, v)
	case c.Closed && c.Len == 0:
		r.see(row, v, true)
	case c.Cap > 0:
		r.change(row, v)
		r.touchLock(v)
	}
}

// wake notes that l ends the wait of a sleeper on the variable at an address.
func (r *recorder) wake(l, sleeper *lane, address vm.Word) {
	if sleeper.wait == nil {
		return
	}
	v := r.variableAt(address)
	sleeper.woken = &waking{at: sleeper.wait.at}
	if i := slices.IndexFunc(sleeper.offers, func(o vm.Offer) bool { return o.Channel == address }); i >= 0 {
		if at := r.place(r.clause(sleeper.wait.pos, i)); at != sleeper.wait.at {
			sleeper.woken = &waking{at: at, inSelect: true}
			if v != nil && r.now.Channel(v.typ, v.address, 0).Closed {
				sleeper.woken.closed = v
			}
		}
	}
	if pos, students := r.here(l); students {
		row := r.open
		if row == nil || row.lane != l || !row.inCall {
			row = r.row(l, r.place(pos))
		}
		row.list(&row.woke, sleeper)
		if v != nil && v.kind == channel && len(l.Offers()) > 0 {
			row.remark = r.handedOver(v, l, sleeper, row.sends)
		}
	}
	if v != nil {
		r.locks.handOver(v, l, sleeper)
		r.actions.add(action{verb: wakesUp, by: sleeper, on: v, at: sleeper.wait.at, call: sleeper.calls, move: r.move, repeats: r.repeating})
		r.note(l, signals, v)
	}
	r.unblock(sleeper)
}

// handedOver says what has gone straight from one goroutine to the other, and so is never seen in
// the channel.
func (r *recorder) handedOver(v *variable, l, sleeper *lane, sending bool) string {
	sender := sleeper
	if sending {
		sender = l
	}
	i := sender.offer(v.address, true)
	if i < 0 || v.typ.Elem.Size == 0 || !sending && r.now.Channel(v.typ, v.address, 0).Cap > 0 {
		return ""
	}
	return either(sending, "sends ", "gets ") + plain.Line(r.words(v.typ.Elem, sender.offers[i].Value, 1), trace.MaxValue)
}

// resume writes the row of a goroutine that was woken, and is back in the student's code.
func (r *recorder) resume(l *lane) {
	if l.woken != nil {
		r.row(l, l.woken.at)
	}
	if r.open != nil && r.open.lane == l {
		r.open.inCall = false
	}
}

// start notes that l starts a goroutine.
func (r *recorder) start(l, child *lane) {
	if frame, students := acting(l.Goroutine); students {
		child.started, child.indirect = r.place(posOf(frame)), frame != innermost(l.Goroutine)
		child.fromSetup, child.startedAfter = IsSettingUp(l.Goroutine), l.tested
		row := r.row(l, child.started)
		row.list(&row.started, child)
	}
}

// stop notes that l has come to its next point, where it may be blocked.
func (r *recorder) stop(l *lane) {
	r.attempt = attempt{}
	frame, students := acting(l.Goroutine)
	switch {
	case !students:
	case l.Asleep || !r.now.Runnable(l.Goroutine):
		r.block(l, posOf(frame))
	case r.repeating && !r.wrote: // a loop that touches nothing shared must still be seen
		r.row(l, r.place(posOf(frame))).notable = true
	}
}

// block notes that l cannot go on from where it is.
func (r *recorder) block(l *lane, pos token.Pos) {
	if l.wait != nil {
		return
	}
	w := &wait{pos: pos, at: r.place(pos), caller: r.callerOf(l, r.place(pos))}
	op, address := l.Next()
	l.offers = l.Offers()
	if op == code.OpSelect {
		for _, offer := range l.offers {
			w.on = append(w.on, r.variableAt(offer.Channel))
		}
	} else {
		w.on = []*variable{r.variableAt(address)}
	}
	if l.woken == nil { // or else it has left a condition, and now waits for its lock
		if r.open != nil && r.open.synchronised && !r.open.inCall {
			r.flush()
		}
		r.row(l, w.at).kind = trace.Sleeps
	}
	l.wait = w
	for _, v := range w.on {
		if v != nil {
			r.locks.track(v)
			r.enqueue(v, l)
			r.actions.add(action{verb: sleeps, by: l, on: v, at: w.at, call: l.calls, move: r.move, repeats: r.repeating, row: r.open})
		}
	}
	r.flush()
}

// blockLate is block for a goroutine that came to a lock while it was free, and has lost it since.
// That happened before any repetition.
func (r *recorder) blockLate(l *lane, pos token.Pos) {
	r.flush()
	repeating := r.repeating
	r.repeating = false
	r.block(l, pos)
	r.repeating = repeating
}

// unblock takes l out of the queues that it waits in.
func (r *recorder) unblock(l *lane) {
	if l.wait == nil {
		return
	}
	for _, v := range l.wait.on {
		r.dequeue(v, l)
	}
	l.wait = nil
}
