package trace

import (
	"slices"
	"sort"
)

// fit lays the schedule out in at most height lines, folding no more than that takes. It first folds
// what the fault does not depend on, and starts furthest from the end. Steps that repeat are folded but
// never left out, so a long cycle may take more lines.
//
// Up to freePrints of the student's own prints do not count against the height.
func (t *Trace) fit(height, width, freePrints int) []line {
	rows := t.rows()
	fits := func(rows []row) bool {
		if len(rows) >= height+freePrints {
			return false
		}
		room, prints := height, 0
		for _, r := range rows {
			if r.Kind == Prints && prints < freePrints {
				room, prints = room+len(printLines(nil, r.Text, width-maxMargin)), prints+1
			}
		}
		return len(t.table(rows, width)) <= room
	}
	// least applies the mildest degree of a change that makes the rows fit, or else the strongest.
	least := func(change func(n int) []row) {
		rows = change(sort.Search(len(rows), func(n int) bool { return fits(change(n)) }))
	}
	fromTheStart := func(f fold) { least(func(n int) []row { return foldFirst(n, rows, f) }) }

	for _, f := range []fold{dropEnds, dropLocking, dropReads} {
		if !fits(rows) {
			rows = foldAll(rows, f)
		}
	}
	fromTheStart(mergeCode)
	fromTheStart(mergeCalls)
	least(func(n int) []row { return omit(n, rows) })
	if fits(rows) {
		return t.table(rows, width)
	}

	// Even the steps that matter are too many.
	for i := range rows {
		rows[i].Key = false
	}
	fromTheStart(mergeCode)
	least(func(n int) []row { return omit(n, rows) })
	return t.table(rows, width)
}

// omit leaves out the first n rows that the fault does not depend on. A gap stands for each stretch of
// them, and says what the variables hold after it.
func omit(n int, rows []row) []row {
	const alwaysShown = 3 // rows at the end
	var kept []row
	for i, r := range rows {
		switch last := len(kept) - 1; {
		case r.Kind != Gap && (n == 0 || r.Key || r.repeats || i >= len(rows)-alwaysShown):
			kept = append(kept, r)
			continue
		case last >= 0 && kept[last].Kind == Gap && kept[last].repeats == r.repeats:
			kept[last] = kept[last].absorb(r)
		default:
			kept = append(kept, row{Event: Event{Kind: Gap}, number: r.number, repeats: r.repeats}.absorb(r))
		}
		if r.Kind != Gap {
			n--
		}
	}
	for i := range kept {
		if kept[i].Kind == Gap && i+1 < len(kept) {
			kept[i].Omitted = kept[i+1].number - kept[i].number
		}
	}
	return kept
}

// absorb extends a gap over the next row.
func (r row) absorb(next row) row {
	changes := slices.DeleteFunc(r.then(next).Changes, func(v Value) bool { return v.Sync })
	r.Changes, r.before = changes, make([]string, len(changes))
	r.Omitted = next.number + next.steps() - r.number
	return r
}
