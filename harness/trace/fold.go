package trace

import (
	"cmp"
	"slices"
)

// A row is one line of the schedule: an event, or several of one goroutine told as the last.
type row struct {
	Event
	number  int   // of its first event, from 1
	from    Place // of its first event, if it has several
	repeats bool
	before  []string // what the variables in Changes held before
}

// rows returns a row for each event.
func (t *Trace) rows() []row {
	rows := make([]row, 0, len(t.Events))
	current := map[string]string{} // what each variable holds so far
	number, loopStart := 1, t.loopStart()
	for i, e := range t.Events {
		r := row{Event: e, number: number, repeats: i >= loopStart}
		r.Changes = nil
		for _, v := range e.Changes {
			before, known := current[v.Name]
			shown := !v.Quiet
			if e.Kind == Gap { // all its values are quiet, but it has to correct those that earlier rows gave
				shown = known && v.Text != before && !v.Sync
			}
			if shown {
				r.Changes = append(r.Changes, v)
				r.before = append(r.before, before)
			}
			current[v.Name] = v.Text
		}
		rows = append(rows, r)
		number += e.steps()
	}
	return rows
}

// turns splits rows where the goroutine changes, and where the repetition starts.
func turns(rows []row) [][]row {
	var turns [][]row
	start := 0
	for i, r := range rows {
		if i+1 == len(rows) || !r.leadsTo(rows[i+1]) {
			turns, start = append(turns, rows[start:i+1]), i+1
		}
	}
	return turns
}

func (r row) leadsTo(next row) bool {
	return r.Goroutine == next.Goroutine && r.repeats == next.repeats && r.Kind != Gap && next.Kind != Gap
}

func (r row) isCode() bool {
	return r.Kind == Runs || r.Kind == Syncs || r.Kind == Sleeps || r.Kind == Wakes
}

func (r row) hasEffect() bool {
	return len(r.Changes)+len(r.Woke)+len(r.Started) > 0 || r.Races
}

// A fold makes one goroutine's turn shorter. It leaves its argument alone.
type fold func(turn []row) []row

// foldFirst applies a fold to the first n turns.
func foldFirst(n int, rows []row, f fold) []row {
	var folded []row
	for i, turn := range turns(rows) {
		if i < n {
			turn = f(turn)
		}
		folded = append(folded, turn...)
	}
	return folded
}

func foldAll(rows []row, f fold) []row { return foldFirst(len(rows), rows, f) }

// dropEnds drops the rows which say only that a goroutine has no more.
func dropEnds(turn []row) []row {
	return slices.DeleteFunc(slices.Clone(turn), func(r row) bool { return r.Kind == Ends })
}

// dropReads drops the rows that change nothing. The last of a turn stays, because what a goroutine saw
// just before a switch is what it acts on too late.
func dropReads(turn []row) []row {
	var kept []row
	for i, r := range turn {
		if r.Kind != Runs && r.Kind != Syncs || r.Key || r.hasEffect() || i == len(turn)-1 || r.repeats {
			kept = append(kept, r)
		}
	}
	return kept
}

// dropLocking drops the taking and the giving back of a lock around a few lines, when nobody else
// could notice. A turnstile is kept: it is signalled first, or at once.
func dropLocking(turn []row) []row {
	kept := make([]row, 0, len(turn))
	for _, r := range turn {
		taken := len(kept) - 1
		for taken >= 0 && kept[taken].Kind != Says && !r.givesBack(kept[taken]) {
			taken--
		}
		if taken >= 0 && taken < len(kept)-1 && kept[taken].Kind != Says {
			kept = slices.Delete(kept, taken, taken+1)
		} else {
			kept = append(kept, r)
		}
	}
	return kept
}

func (r row) givesBack(earlier row) bool {
	return r.onlyLocks() && earlier.onlyLocks() && earlier.Changes[0].Held &&
		r.Changes[0].Name == earlier.Changes[0].Name && r.Changes[0].Text == earlier.before[0]
}

func (r row) onlyLocks() bool {
	return r.Kind == Syncs && !r.Key && len(r.Changes) == 1 && len(r.Woke) == 0
}

// mergeCode tells each stretch of code as its last line, with the net changes of them all.
func mergeCode(turn []row) []row {
	var merged []row
	for _, r := range turn {
		if last := len(merged) - 1; last >= 0 && r.isCode() && !r.Key && merged[last].mayLead() {
			merged[last] = merged[last].then(r)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// mayLead reports whether later lines may be merged into r.
func (r row) mayLead() bool { return r.isCode() && r.Kind != Sleeps && !r.Races && !r.Key }

// mergeCalls tells a call as one row: what the scenario says of it, with its net changes.
func mergeCalls(turn []row) []row {
	var merged []row
	for _, r := range turn {
		last := len(merged) - 1
		if last < 0 || merged[last].Kind != Says || !r.mayLead() {
			merged = append(merged, r)
			continue
		}
		call := merged[last].then(r)
		call.Kind, call.Text, call.Key, call.At, call.Saw = Says, merged[last].Text, merged[last].Key, Place{}, nil
		merged[last] = call
	}
	return merged
}

func (r row) then(next row) row {
	both := next
	both.number, both.from = r.number, cmp.Or(r.from, r.At)
	both.Woke, both.Started = slices.Concat(r.Woke, next.Woke), slices.Concat(r.Started, next.Started)
	both.Unlisted += r.Unlisted
	both.Changes, both.before = slices.Clone(r.Changes), slices.Clone(r.before)
	for i, v := range next.Changes {
		switch j := slices.IndexFunc(both.Changes, func(w Value) bool { return w.Name == v.Name }); {
		case j < 0:
			both.Changes, both.before = append(both.Changes, v), append(both.before, next.before[i])
		case both.before[j] == v.Text:
			both.Changes, both.before = slices.Delete(both.Changes, j, j+1), slices.Delete(both.before, j, j+1)
		default:
			both.Changes[j] = v
		}
	}
	return both
}

func isFolded(rows []row) bool {
	next := 1
	for _, r := range rows {
		if r.number != next {
			return true
		}
		next += r.steps()
	}
	return false
}
