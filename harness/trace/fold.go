package trace

import (
	"cmp"
	"slices"
)

// A row is one entry of the table: an event, or several events of one goroutine. Those are shown as the
// last of them, with the net changes of them all.
type row struct {
	Event
	number  int      // of its first event, from 1
	from    Place    // of its first event, if it has several
	repeats bool     // it is in the part that goes on for ever
	before  []string // what each variable in Changes held before it
}

// rows returns a row for each event, with only the changes that are worth showing.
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

// turns splits rows into turns: stretches in which one goroutine runs without a break. A gap is a turn of
// its own, and a new turn begins where the repetition does.
func turns(rows []row) [][]row {
	var turns [][]row
	start := 0
	for i, r := range rows {
		if i+1 == len(rows) || !r.inTurnWith(rows[i+1]) {
			turns = append(turns, rows[start:i+1])
			start = i + 1
		}
	}
	return turns
}

func (r row) inTurnWith(next row) bool {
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

// dropEnds drops the rows which say only that a goroutine has ended.
func dropEnds(turn []row) []row {
	return slices.DeleteFunc(slices.Clone(turn), func(r row) bool { return r.Kind == Ends })
}

// dropReads drops the rows that change nothing. The last of a turn stays, because what a goroutine saw
// just before a switch is what it acts on too late.
func dropReads(turn []row) []row {
	var kept []row
	for i, r := range turn {
		onlyReads := (r.Kind == Runs || r.Kind == Syncs) && !r.hasEffect()
		if !onlyReads || r.Key || r.repeats || i == len(turn)-1 {
			kept = append(kept, r)
		}
	}
	return kept
}

// dropLocking drops the taking and the giving back of a lock around a few lines, when nobody else could
// notice. A turnstile is kept, since it is the point of the code: it has no row between the two, or is
// signalled before it is taken.
func dropLocking(turn []row) []row {
	kept := make([]row, 0, len(turn))
	for _, r := range turn {
		// Look back, within this call, for the row that took what r gives back.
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

// givesBack reports whether r releases the lock that an earlier row took, and leaves it as it was before.
func (r row) givesBack(earlier row) bool {
	return r.changesOneLock() && earlier.changesOneLock() && earlier.Changes[0].Held &&
		r.Changes[0].Name == earlier.Changes[0].Name && r.Changes[0].Text == earlier.before[0]
}

// changesOneLock reports whether r is a synchronising operation that changes one variable and wakes nobody,
// and that the fault does not depend on.
func (r row) changesOneLock() bool {
	return r.Kind == Syncs && !r.Key && len(r.Changes) == 1 && len(r.Woke) == 0
}

// mergeCode tells each stretch of code as its last line, with the net changes of them all.
func mergeCode(turn []row) []row {
	var merged []row
	for _, r := range turn {
		if last := len(merged) - 1; last >= 0 && r.isCode() && !r.Key && merged[last].isMergeable() {
			merged[last] = merged[last].then(r)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// isMergeable reports whether r is a line of code that may vanish into another row. One at which a
// goroutine blocks or races, or that the fault depends on, has to stay visible.
func (r row) isMergeable() bool { return r.isCode() && r.Kind != Sleeps && !r.Races && !r.Key }

// mergeCalls tells a call as one row: what the scenario says of it, with its net changes.
func mergeCalls(turn []row) []row {
	var merged []row
	for _, r := range turn {
		last := len(merged) - 1
		if last < 0 || merged[last].Kind != Says || !r.isMergeable() {
			merged = append(merged, r)
			continue
		}
		call := merged[last].then(r)
		call.Kind, call.Text, call.Key = Says, merged[last].Text, merged[last].Key
		call.At, call.Saw = Place{}, nil
		merged[last] = call
	}
	return merged
}

// then returns the row that stands for r and next together. A variable that is back at its former value no
// longer counts as changed.
func (r row) then(next row) row {
	both := next
	both.number, both.from = r.number, cmp.Or(r.from, r.At)
	both.Woke, both.Started = slices.Concat(r.Woke, next.Woke), slices.Concat(r.Started, next.Started)
	both.Unlisted += r.Unlisted
	both.Changes, both.before = slices.Clone(r.Changes), slices.Clone(r.before)
	for i, v := range next.Changes {
		switch j := slices.IndexFunc(both.Changes, func(w Value) bool { return w.Name == v.Name }); {
		case j < 0:
			both.Changes = append(both.Changes, v)
			both.before = append(both.before, next.before[i])
		case both.before[j] == v.Text:
			both.Changes = slices.Delete(both.Changes, j, j+1)
			both.before = slices.Delete(both.before, j, j+1)
		default:
			both.Changes[j] = v
		}
	}
	return both
}

// isFolded reports whether the numbers of the rows skip, other than at a gap.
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
