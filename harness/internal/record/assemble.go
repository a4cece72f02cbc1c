package record

import (
	"maps"
	"slices"

	"turnstile/harness/trace"
)

// trace finishes the draft: it adds the events, and keeps the goroutines and lines that are referred to.
// That renumbers them, so the draft is of no use afterwards.
func (e *ending) trace() *trace.Trace {
	t := e.draft
	e.lead.trim()
	e.loop.trim()
	lead, loop := tighten(e.lead.events, e.loop.events, e.failure.Drifts)
	finished := &trace.Trace{
		Repeats: len(loop), LeftOut: t.LeftOut, Waits: t.Waits, Race: t.Race, Notes: t.Notes, Hints: t.Hints, Setup: e.setup,
	}
	e.markKeyEvents(lead, loop)
	for _, event := range slices.Concat(lead, loop) {
		event.Started = slices.DeleteFunc(event.Started, func(id int) bool { return e.lanes[id].isHelper() })
		finished.Events = append(finished.Events, *event)
	}

	goroutines, places := references(finished)
	for _, id := range renumber(goroutines) {
		finished.Goroutines = append(finished.Goroutines, t.Goroutines[id])
	}
	for i := range finished.Goroutines {
		places = append(places, &finished.Goroutines[i].Started)
	}
	places = slices.DeleteFunc(places, func(p *trace.Place) bool { return p.Line == 0 })

	var files []*int
	lines := map[int][]int{}
	for _, p := range places {
		files, lines[p.File] = append(files, &p.File), append(lines[p.File], p.Line)
	}
	for _, file := range renumber(files) {
		finished.Files = append(finished.Files, e.excerpt(file, lines[file]))
	}
	return finished
}

// references lists where a trace refers to goroutines and to places.
func references(t *trace.Trace) (goroutines []*int, places []*trace.Place) {
	all := func(list []int) {
		for i := range list {
			goroutines = append(goroutines, &list[i])
		}
	}
	all(t.LeftOut)
	for i := range t.Events {
		e := &t.Events[i]
		if e.Kind != trace.Gap {
			goroutines, places = append(goroutines, &e.Goroutine), append(places, &e.At, &e.Caller)
		}
		all(e.Woke)
		all(e.Started)
		for _, v := range e.Changes {
			all(v.Queue)
		}
	}
	for i := range t.Waits {
		goroutines, places = append(goroutines, &t.Waits[i].Goroutine), append(places, &t.Waits[i].At, &t.Waits[i].Caller)
		all(t.Waits[i].HeldBy)
	}
	for i := range t.Race {
		goroutines, places = append(goroutines, &t.Race[i].Goroutine), append(places, &t.Race[i].At)
	}
	return goroutines, places
}

// renumber closes the gaps between the numbers, and returns the old number of each new one.
func renumber(numbers []*int) []int {
	used := map[int]bool{}
	for _, n := range numbers {
		used[*n] = true
	}
	old := slices.Sorted(maps.Keys(used))
	for _, n := range numbers {
		*n, _ = slices.BinarySearch(old, *n)
	}
	return old
}
