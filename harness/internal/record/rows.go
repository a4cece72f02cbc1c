package record

import (
	"go/token"
	"slices"

	"turnstile/harness/internal/vm"
	"turnstile/harness/trace"
)

// row is an event in the making: what one goroutine does on one line.
type row struct {
	lane    *lane
	at      trace.Place
	kind    trace.EventKind
	remark  string // becomes the event's Text
	notable bool   // it is kept even if it changes nothing
	key     bool   // the fault is likely to depend on it
	caller  trace.Place
	event   *trace.Event // once it is written

	// Its operation that synchronises, if it has one.
	synchronised bool
	point        token.Pos // where that is
	sends        bool      // it is a send
	inCall       bool      // the goroutine has yet to come back from it to the student's code

	changed, seen []*variable
	queued        []*variable   // those whose queues of sleepers it has changed
	before        []string      // what the changed variables held
	unaltered     []*variable   // those of them that have the same value afterwards
	locals        []trace.Value // the operands that no variable shows
	woke, started []int
	unlisted      int // how many more it has woken or started
}

// rows writes the events. A row stays open until something happens elsewhere, and its values are
// spelled then.
type rows struct {
	values     *speller
	open       *row
	lead, loop script // the events before the part that repeats for ever, and those in it
	repeating  bool   // the run has got to that part
	wrote      bool   // the running goroutine has had a row in this turn

	queues map[*variable][]int // who sleeps on each variable, longest first
	// introduced has the first value of each variable that has come up. That is learnt only at its first
	// use, so the milestones serve to find the earlier event by which it had been made.
	introduced map[*variable]string
	milestones []milestone
}

// milestone is an event, and the address below which all objects had been made by then.
type milestone struct {
	event *trace.Event
	top   vm.Word
}

func newRows(values *speller) *rows {
	return &rows{values: values, queues: map[*variable][]int{}, introduced: map[*variable]string{}}
}

func (rs *rows) script() *script {
	if rs.repeating {
		return &rs.loop
	}
	return &rs.lead
}

func (rs *rows) startRepeating() {
	rs.flush()
	rs.repeating = true
}

// last returns the latest event, or nil.
func (rs *rows) last() *trace.Event {
	if events := rs.script().events; len(events) > 0 {
		return events[len(events)-1]
	}
	return nil
}

// row returns the row for what l does at a place: the open one if that fits, and otherwise a new one.
func (rs *rows) row(l *lane, at trace.Place) *row {
	if rs.open != nil && rs.open.lane == l && rs.open.at == at && l.woken == nil {
		return rs.open
	}
	rs.flush()
	rs.open = &row{lane: l, at: at, kind: trace.Runs, caller: rs.values.callerOf(l, at)}
	if woken := l.woken; woken != nil {
		rs.open.kind, l.woken = trace.Wakes, nil
		if woken.inSelect {
			rs.open.kind = trace.Syncs
		}
		if woken.closed != nil {
			rs.see(rs.open, woken.closed, true)
		}
	}
	return rs.open
}

// synchronise returns the row for an operation that synchronises. Each has a row of its own, except
// that the reads of one condition share one.
func (rs *rows) synchronise(l *lane, pos token.Pos) *row {
	if r := rs.open; r != nil && r.synchronised && !r.inCall && (r.point == pos || len(r.changed)+len(r.woke) > 0) {
		rs.flush()
	}
	r := rs.row(l, rs.values.place(pos))
	r.synchronised, r.point, r.inCall = true, pos, true
	rs.wrote = true
	if r.kind == trace.Runs {
		r.kind = trace.Syncs
	}
	return r
}

// see notes a read. One that is not notable is shown only beside one that is.
func (rs *rows) see(r *row, v *variable, notable bool) {
	if notable {
		r.notable, rs.wrote = true, true
	}
	if !slices.Contains(r.seen, v) && len(r.seen) < maxLeaves {
		r.seen = append(r.seen, v)
	}
}

// change notes that v is about to be written.
func (rs *rows) change(r *row, v *variable) {
	rs.wrote = true
	if !slices.Contains(r.changed, v) && len(r.changed) < maxLeaves {
		rs.introduce(v)
		r.changed = append(r.changed, v)
		r.before = append(r.before, rs.values.value(v))
	}
}

func (rs *rows) enqueue(v *variable, l *lane) {
	rs.introduce(v)
	rs.queues[v] = append(rs.queues[v], l.id)
	rs.requeued(v)
}

func (rs *rows) dequeue(v *variable, l *lane) {
	if i := slices.Index(rs.queues[v], l.id); i >= 0 {
		rs.queues[v] = slices.Delete(rs.queues[v], i, i+1)
		rs.requeued(v)
	}
}

func (rs *rows) requeued(v *variable) {
	if r := rs.open; r != nil && !slices.Contains(r.queued, v) {
		r.queued = append(r.queued, v)
	}
}

// introduce notes the first value of v, and adds it as a quiet change to the first event after v was made.
func (rs *rows) introduce(v *variable) {
	if _, known := rs.introduced[v]; known {
		return
	}
	rs.introduced[v] = rs.values.value(v)
	i := slices.IndexFunc(rs.milestones, func(m milestone) bool { return v.address < m.top })
	if i >= 0 && len(rs.milestones[i].event.Changes) < maxCarried {
		e := rs.milestones[i].event
		e.Changes = append(e.Changes, rs.snapshot(v, true))
	}
}

// snapshot returns what v holds now, and who sleeps on it.
func (rs *rows) snapshot(v *variable, quiet bool) trace.Value {
	queue := rs.queues[v]
	return trace.Value{
		Name: rs.values.name(v), Text: rs.values.value(v), Quiet: quiet,
		Sync: v.kind.synchronises(), Queue: append([]int(nil), queue[:min(len(queue), maxLeaves)]...),
	}
}

// say adds an event that is only text.
func (rs *rows) say(l *lane, kind trace.EventKind, text string) *trace.Event {
	rs.flush()
	e := &trace.Event{Goroutine: l.id, Kind: kind, Text: text}
	rs.add(l, e)
	return e
}

func (rs *rows) add(l *lane, e *trace.Event) {
	l.shown, rs.wrote = true, true
	rs.script().add(e)
	if rs.last() == e && len(rs.milestones) < keptFirst {
		rs.milestones = append(rs.milestones, milestone{e, rs.values.now.Top()})
	}
}

// flush ends the open row, and keeps it unless it has nothing to show.
func (rs *rows) flush() {
	r := rs.open
	rs.open = nil
	if r == nil || r.hasNothingToShow() {
		return
	}
	e := &trace.Event{Goroutine: r.lane.id, Kind: r.kind, At: r.at, Text: r.remark, Woke: r.woke, Started: r.started,
		Caller: r.caller, Unlisted: r.unlisted, Key: r.key}
	r.event = e
	var changed []*variable
	for i, v := range r.changed {
		value := rs.snapshot(v, false)
		if value.Text == r.before[i] && !v.kind.synchronises() {
			r.unaltered = append(r.unaltered, v)
		}
		value.Held = r.lane.innermostLock() == v
		// An operation is no news if it puts back what it read, as a failed TestAndSet does.
		if value.Text != r.before[i] || v.kind == ordinary || v.kind <= flag && !slices.Contains(r.seen, v) {
			e.Changes = append(e.Changes, value)
			changed = append(changed, v)
		}
	}
	if len(changed)+len(r.woke)+len(r.started) == 0 && r.kind != trace.Sleeps && r.kind != trace.Wakes {
		var shared []trace.Value
		for _, v := range r.seen {
			rs.introduce(v)
			shared = append(shared, trace.Value{Name: rs.values.name(v), Text: rs.values.value(v)})
		}
		e.Saw = withLocals(r.locals, shared)
	}
	for _, v := range r.queued {
		if !slices.Contains(changed, v) {
			e.Changes = append(e.Changes, rs.snapshot(v, true))
		}
	}
	if r.kind == trace.Wakes && isIdle(e) { // the row of the waker says so
		return
	}
	rs.add(r.lane, e)
}

func (r *row) hasNothingToShow() bool {
	return r.kind == trace.Runs && !r.notable && len(r.changed)+len(r.started) == 0
}

// list adds a goroutine to those that the row has woken or started, or only counts it if they are many.
func (r *row) list(goroutines *[]int, l *lane) {
	if len(*goroutines) < maxCarried {
		*goroutines = append(*goroutines, l.id)
	} else {
		r.unlisted++
	}
}

// isIdle reports whether an event is a line of code that leaves everything as it was.
func isIdle(e *trace.Event) bool {
	return (e.Kind == trace.Runs || e.Kind == trace.Syncs || e.Kind == trace.Wakes) && len(e.Changes)+len(e.Woke)+len(e.Started) == 0
}
