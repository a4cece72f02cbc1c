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
		if len(rows) >= height+freePrints { // which spares laying out a long table
			return false
		}
		return len(t.table(rows, width)) <= height+linesOfPrints(rows, freePrints, width)
	}
	// shorten replaces the rows by change(n), for the least n with which they fit, or else the greatest.
	// A change must leave them as they are for n = 0, and shorten them more for a greater n.
	shorten := func(change func(n int) []row) {
		rows = change(sort.Search(len(rows), func(n int) bool { return fits(change(n)) }))
	}
	foldFromTheStart := func(f fold) { shorten(func(n int) []row { return foldFirst(n, rows, f) }) }
	omitFromTheStart := func() { shorten(func(n int) []row { return omit(n, rows) }) }

	// These lose little, so they apply to all the rows or to none.
	for _, f := range []fold{dropEnds, dropLocking, dropReads} {
		if !fits(rows) {
			rows = foldAll(rows, f)
		}
	}
	foldFromTheStart(mergeCode)
	foldFromTheStart(mergeCalls)
	omitFromTheStart()
	if fits(rows) {
		return t.table(rows, width)
	}

	// Even the steps that the fault depends on are too many, so they are folded like any others.
	for i := range rows {
		rows[i].Key = false
	}
	foldFromTheStart(mergeCode)
	omitFromTheStart()
	return t.table(rows, width)
}

// linesOfPrints returns about how many lines the first n prints among the rows take.
func linesOfPrints(rows []row, n, width int) int {
	lines := 0
	for _, r := range rows {
		if r.Kind == Prints && n > 0 {
			lines += len(printLines(nil, r.Text, width-maxMargin))
			n--
		}
	}
	return lines
}

// omit leaves out the first n rows that the fault does not depend on. A gap stands for each stretch of
// them, and says what the variables hold after it.
func omit(n int, rows []row) []row {
	const alwaysShown = 3 // rows at the end
	var kept []row
	for i, r := range rows {
		if r.Kind != Gap {
			if n == 0 || r.Key || r.repeats || i >= len(rows)-alwaysShown {
				kept = append(kept, r)
				continue
			}
			n--
		}
		if last := len(kept) - 1; last >= 0 && kept[last].Kind == Gap && kept[last].repeats == r.repeats {
			kept[last] = kept[last].absorb(r)
		} else {
			gap := row{Event: Event{Kind: Gap}, number: r.number, repeats: r.repeats}
			kept = append(kept, gap.absorb(r))
		}
	}
	// A gap also stands for the events that earlier folds have dropped between it and the next row.
	for i := range kept {
		if kept[i].Kind == Gap && i+1 < len(kept) {
			kept[i].Omitted = kept[i+1].number - kept[i].number
		}
	}
	return kept
}

// absorb extends a gap over the next row. It keeps the latest value of each variable but those that
// synchronise, whose many changes would crowd out the data.
func (r row) absorb(next row) row {
	changes := slices.DeleteFunc(r.then(next).Changes, func(v Value) bool { return v.Sync })
	r.Changes, r.before = changes, make([]string, len(changes))
	r.Omitted = next.number + next.steps() - r.number
	return r
}
