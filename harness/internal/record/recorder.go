package record

import (
	"go/token"
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/load"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// maxLeaves is how many variables of one write, or of one row, are shown.
const maxLeaves = 16

// recorder watches the second run.
type recorder struct {
	speller
	*rows
	failure *explore.Failure
	lanes   []*lane // by the goroutine's ID
	locks   locks
	history history
	defers  map[vm.Word]token.Pos // where each function value was deferred
	racing  *variable
	failed  bool // the row of the fault is written

	fresh   vm.Word // the objects above it are the running goroutine's own
	attempt attempt
	written *variable // a lock that the last instruction wrote
}

// attempt is an instruction that has begun. The goroutine may stop there instead of doing it.
type attempt struct {
	op      code.Op
	address vm.Word
	pos     token.Pos
}

func newRecorder(source *source, survey *survey, failure *explore.Failure) *recorder {
	r := &recorder{speller: speller{names: newNames(source, survey)}, failure: failure, defers: map[vm.Word]token.Pos{}}
	r.rows = newRows(&r.speller)
	r.locks = locks{speller: &r.speller, states: map[*variable]*lock{}}
	if halt := survey.halt; halt != nil && halt.Race != nil {
		r.racing = r.variableAt(halt.Race.Address)
	}
	return r
}

func (r *recorder) beforeMove(m *vm.Machine, move int) {
	r.now = m
	if r.failure.Repeats > 0 && move == len(r.failure.Schedule)-r.failure.Repeats {
		r.startRepeating()
		for _, l := range r.lanes {
			l.moved, l.served = false, false
		}
	}
}

func (r *recorder) lane(g *vm.Goroutine) *lane {
	for len(r.lanes) <= g.ID {
		r.lanes = append(r.lanes, &lane{id: len(r.lanes)})
	}
	l := r.lanes[g.ID]
	l.Goroutine = g
	return l
}

func (r *recorder) observe(e vm.Event) {
	l := r.lane(e.Goroutine)
	switch e.Kind {
	case vm.Resumed:
		r.fresh, r.attempt, r.wrote, l.moved = r.now.Top(), attempt{}, false, true
	case vm.Executing:
		r.execute(l)
	case vm.Passed:
		r.pass(l)
	case vm.Storing:
		r.store(l, e.Address, e.Size)
	case vm.Communicated:
		r.communicate(l, e.Address, e.Size == 1)
	case vm.Woke:
		r.wake(l, r.lane(e.Other), e.Address)
	case vm.Started:
		r.start(l, r.lane(e.Other))
	case vm.Stopped:
		r.stop(l)
	case vm.Ended:
		r.flush()
		if l.leave(); l.shown && !l.isTest() {
			r.say(l, trace.Ends, "ends")
		}
		l.ended = true
	case vm.Noted:
		r.say(l, trace.Says, plain.Line(e.Text, trace.MaxLine))
		l.returned, l.served = false, true
	case vm.Printed:
		r.print(l, e.Text)
	}
}

// here returns the position of the student's code that l is running, unless that is only setting up.
func (r *recorder) here(l *lane) (token.Pos, bool) {
	frame, students := acting(l.Goroutine)
	if !students || settingUp(l.Goroutine) {
		return token.NoPos, false
	}
	if pos, deferred := r.defers[l.Deferred(frame)]; deferred {
		return pos, true
	}
	return posOf(frame), true
}

func (r *recorder) execute(l *lane) {
	r.complete(l)
	l.follow()
	if frame := innermost(l.Goroutine); frame.Func.Role == load.Student {
		r.resume(l)
	} else if frame.Func == r.now.Unwinder && r.failure.Fault == fault.Panic && l.id == r.halt.Goroutine && l.Pos() == r.halt.Pos {
		r.fail(l, "panics") // here, and not after its deferred calls
	}
	switch op, address := l.Next(); op {
	case code.OpDefer:
		if address != 0 {
			r.defers[address] = posOf(innermost(l.Goroutine))
		}
	case code.OpTick: // a loop on one line has a row for each turn
		if r.open != nil && r.open.lane == l && !r.open.inCall && len(r.open.changed) > 0 && r.open.at == r.place(posOf(innermost(l.Goroutine))) {
			r.flush()
		}
	case code.OpLoad, code.OpLoadRaw, code.OpLookup, code.OpLen, code.OpWake, code.OpDelay, code.OpYield, code.OpSelect:
		if pos, students := r.here(l); students && (op == code.OpDelay || !readsClock(l.Goroutine)) {
			r.attempt = attempt{op, address, pos}
		} else if r.races(l, address) {
			r.say(l, trace.Says, "reads "+testsData)
		}
	}
}

// fail marks the student's line at which the run halts, if there is one.
func (r *recorder) fail(l *lane, remark string) {
	at := r.place(r.halt.Pos)
	if r.failed || at.Line == 0 {
		return
	}
	row := r.open
	if row == nil || row.lane != l || !row.inCall {
		row = r.row(l, at)
	}
	row.kind, row.remark, r.failed = trace.Fails, remark, true
	if r.halt.Race != nil && r.halt.Race.Second.Write {
		row.seen = nil // the read of count++
	}
	r.flush()
}

// complete accounts for l's last instruction, which is now known to have run.
func (r *recorder) complete(l *lane) {
	if v := r.written; v != nil {
		r.written = nil
		if r.locks.settle(v, l, r.open) > 0 && v.kind == semaphore {
			r.note(l, takes, v)
		}
	}
	a := r.attempt
	r.attempt = attempt{}
	switch a.op {
	case code.OpNop:
	case code.OpDelay:
		r.synchronise(l, a.pos)
		r.note(l, delays, nil)
	case code.OpYield:
		r.synchronise(l, a.pos)
	case code.OpSelect: // no case was ready
		r.open.at, r.open.remark = r.place(r.clause(a.pos, noCase)), "no case is ready"
		for _, offer := range l.offers {
			if v := r.variableAt(offer.Channel); v != nil && offer.Send {
				r.note(l, signalsNobody, v)
			}
		}
	case code.OpWake: // nobody slept there
		if v := r.variableAt(a.address); v != nil && v.kind == cond && len(r.open.woke) == 0 {
			r.note(l, signalsNobody, v)
			r.open.remark = "wakes nobody"
		}
	default:
		if v := r.variableAt(a.address); v != nil && v.kind != cond && a.address < r.fresh {
			r.read(l, a.pos, v)
		}
	}
}

// read notes that l has read v. What never changes is worth a row only if it decides something.
func (r *recorder) read(l *lane, pos token.Pos, v *variable) {
	at := r.place(pos)
	notable := r.changed[v.address] || v.kind != ordinary || v == r.racing
	if len(v.typ.Pointers) == 0 || r.isEmpty(v) {
		notable = notable || r.conditions[at]
	} else if !notable {
		return // it only leads to another variable
	}
	r.see(r.row(l, at), v, notable)
	if notable && !v.kind.synchronises() || v.kind == flag {
		r.note(l, reads, v)
	}
}

func (r *recorder) store(l *lane, p vm.Word, n int) {
	pos, students := r.here(l)
	if op, _ := l.Next(); !students || op == code.OpAppend { // the slice is shown when it is assigned
		if !students && r.races(l, p) {
			r.say(l, trace.Says, "writes "+testsData)
		}
		return
	}
	var last *variable
	for i := range vm.Word(min(n, maxLeaves)) {
		v := r.variableAt(p + i)
		if v == nil || v == last || v.kind == cond || p > r.fresh {
			continue
		}
		last = v
		r.change(r.row(l, r.place(pos)), v)
		if v.kind.synchronises() {
			r.touchLock(v)
		} else {
			r.note(l, writes, v)
		}
	}
}

func (r *recorder) touchLock(v *variable) {
	r.locks.meet(v)
	r.written = v
}

// testsData stands for any of a scenario's variables, whose names would mean nothing to a student.
const testsData = "the test's data"

// races reports whether p is the scenario's variable on which l will race.
func (r *recorder) races(l *lane, p vm.Word) bool {
	if r.halt == nil || r.halt.Race == nil || r.racing != nil {
		return false
	}
	race := r.halt.Race
	return p == race.Address && (l.id == race.First.Goroutine || l.id == race.Second.Goroutine)
}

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
	if r.unblock(l); op == code.OpClose {
		if v := r.variableAt(address); v != nil {
			r.change(row, v)
		}
	}
}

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
		if len(row.woke) < maxCarried {
			row.woke = append(row.woke, sleeper.id)
		}
		if v != nil && v.kind == channel && len(l.Offers()) > 0 {
			row.remark = r.handedOver(v, l, sleeper, row.sends)
		}
	}
	if v != nil {
		r.locks.handOver(v, l, sleeper)
		r.history.add(action{deed: wakesUp, by: sleeper, on: v, at: sleeper.wait.at, call: sleeper.calls})
		r.note(l, signals, v)
	}
	r.unblock(sleeper)
}

// handedOver says what has gone straight from one goroutine to the other, and so is never seen in
// the channel.
func (r *recorder) handedOver(v *variable, l, sleeper *lane, sends bool) string {
	sender := sleeper
	if sends {
		sender = l
	}
	i := sender.offer(v.address, true)
	if i < 0 || v.typ.Elem.Size == 0 || !sends && r.now.Channel(v.typ, v.address, 0).Cap > 0 {
		return ""
	}
	return either(sends, "sends ", "gets ") + plain.Line(r.words(v.typ.Elem, sender.offers[i].Value, 1), trace.MaxValue)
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

func (r *recorder) start(l, child *lane) {
	if frame, students := acting(l.Goroutine); students {
		child.started, child.indirect = r.place(posOf(frame)), frame != innermost(l.Goroutine)
		if row := r.row(l, child.started); len(row.started) < maxCarried {
			row.started = append(row.started, child.id)
		}
	}
}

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
	w := &wait{pos: pos, at: r.place(pos)}
	op, address := l.Next()
	if l.offers = l.Offers(); op == code.OpSelect {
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
			r.locks.meet(v)
			r.enqueue(v, l)
			r.history.add(action{deed: sleeps, by: l, on: v, at: w.at, call: l.calls})
		}
	}
	r.flush()
}

func (r *recorder) unblock(l *lane) {
	if l.wait == nil {
		return
	}
	for _, v := range l.wait.on {
		r.dequeue(v, l)
	}
	l.wait = nil
}

func (r *recorder) print(l *lane, text string) {
	const most = 10 // lines of one print
	for i, line := range strings.SplitN(strings.TrimSuffix(text, "\n"), "\n", most) {
		if last := r.last(); i == 0 && l.midLine && last != nil && last.Kind == trace.Prints && last.Goroutine == l.id && r.open == nil {
			last.Text = plain.Line(last.Text+plain.Line(line, trace.MaxLine), trace.MaxLine)
			continue
		}
		r.say(l, trace.Prints, plain.Line(line, trace.MaxLine)).At = r.place(l.Pos())
	}
	l.midLine = !strings.HasSuffix(text, "\n")
}

// note adds to the history what l does in the open row.
func (r *recorder) note(l *lane, d deed, v *variable) {
	a := action{deed: d, by: l, on: v, call: l.calls, repeats: r.repeating, holding: r.locks.guard(l)}
	if r.open != nil {
		a.at = r.open.at
	}
	r.history.add(a)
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
