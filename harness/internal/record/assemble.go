package record

import (
	"maps"
	"slices"

	"turnstile/harness/trace"
)

// trace finishes the draft. It adds the events, and keeps only the goroutines and lines that the trace or
// refs refer to. That renumbers them in place, so the draft is of no use afterwards.
func (e *ending) trace(refs references) *trace.Trace {
	t := e.draft
	e.lead.trim()
	e.loop.trim()
	lead, loop := tighten(e.lead.events, e.loop.events, e.failure.Drifts || e.failure.OutOfSteps)
	finished := &trace.Trace{
		Repeats: len(loop), LeftOut: t.LeftOut, Waits: t.Waits, Race: t.Race, Notes: t.Notes, Hints: t.Hints, Setup: e.setup,
		OutOfSteps: e.failure.OutOfSteps,
	}
	e.markKeyEvents(lead, loop)
	for _, event := range slices.Concat(lead, loop) {
		event.Started = slices.DeleteFunc(event.Started, func(id int) bool { return e.lanes[id].isHelper() })
		finished.Events = append(finished.Events, *event)
	}

	refs.addTrace(finished)
	places := refs.places
	for _, id := range renumber(refs.goroutines) {
		finished.Goroutines = append(finished.Goroutines, t.Goroutines[id])
	}
	for i := range finished.Goroutines {
		places = append(places, &finished.Goroutines[i].Started)
	}
	places = slices.DeleteFunc(places, func(p *trace.Place) bool { return p.Line == 0 })

	var files []*int
	lines := map[int][]int{}
	for _, p := range places {
		files = append(files, &p.File)
		lines[p.File] = append(lines[p.File], p.Line)
	}
	for _, file := range renumber(files) {
		finished.Files = append(finished.Files, e.excerpt(file, lines[file]))
	}
	return finished
}

// references points to the numbers of goroutines and the places in a trace, so that they can be renumbered.
type references struct {
	goroutines []*int
	places     []*trace.Place
}

func (r *references) addGoroutines(list []int) {
	for i := range list {
		r.goroutines = append(r.goroutines, &list[i])
	}
}

func (r *references) add(goroutine *int, places ...*trace.Place) {
	r.goroutines = append(r.goroutines, goroutine)
	r.places = append(r.places, places...)
}

func (r *references) addTrace(t *trace.Trace) {
	r.addGoroutines(t.LeftOut)
	for i := range t.Events {
		e := &t.Events[i]
		if e.Kind != trace.Gap {
			r.add(&e.Goroutine, &e.At, &e.Caller)
		}
		r.addGoroutines(e.Woke)
		r.addGoroutines(e.Started)
		for _, v := range e.Changes {
			r.addGoroutines(v.Queue)
		}
	}
	for i := range t.Waits {
		w := &t.Waits[i]
		r.add(&w.Goroutine, &w.At, &w.Caller)
		r.addGoroutines(w.HeldBy)
	}
	for i := range t.Race {
		r.add(&t.Race[i].Goroutine, &t.Race[i].At)
	}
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
