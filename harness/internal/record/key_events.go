package record

import (
	"slices"

	"turnstile/harness/trace"
)

// markKeyEvents marks the events that the fault depends on, beside those that the hint has cited: the
// last call of each goroutine in the fault, whatever gave those steps the values that they saw, and
// the changes that are rare in a long run.
func (e *ending) markKeyEvents(lead, loop []*trace.Event) {
	const mostVictims = 3
	events := slices.Concat(lead, loop)
	involved := slices.Concat([]*lane{e.culprit, e.suspect}, e.victims[:min(len(e.victims), mostVictims)])
	for _, access := range e.draft.Race {
		involved = append(involved, e.lanes[access.Goroutine])
	}
	for _, id := range e.draft.LeftOut[:min(len(e.draft.LeftOut), mostVictims)] {
		involved = append(involved, e.lanes[id])
	}
	for _, l := range involved {
		if l != nil {
			markLastCall(events, l.id)
		}
	}
	markSources(lead)
	markRare(lead)
}

// markLastCall marks the last few events of a goroutine, and the one that began their call. Mere locking
// stays foldable.
func markLastCall(events []*trace.Event, goroutine int) {
	const most = 6 // events
	marked := 0
	for i, event := range slices.Backward(events) {
		if event.Goroutine != goroutine || event.Kind == trace.Gap || event.Kind == trace.Ends {
			continue
		}
		begins := event.Kind == trace.Says && marked > 0
		if begins || marked < most && (!onlyLocks(events, i) || isTurnstile(events, i)) {
			event.Key = true
			marked++
		}
		if begins {
			return
		}
	}
}

// onlyLocks reports whether an event does nothing but take a lock, or give back one that was so taken.
func onlyLocks(events []*trace.Event, i int) bool {
	news := events[i].News()
	if events[i].Kind != trace.Syncs || len(news) != 1 || len(events[i].Woke) > 0 {
		return false
	}
	return slices.ContainsFunc(events[:i+1], func(earlier *trace.Event) bool {
		return earlier.Goroutine == events[i].Goroutine &&
			slices.ContainsFunc(earlier.Changes, func(v trace.Value) bool { return v.Name == news[0].Name && v.Held })
	})
}

// isTurnstile reports whether an event is one half of taking a lock and giving it straight back.
func isTurnstile(events []*trace.Event, i int) bool {
	pair := func(first int) bool {
		return first >= 0 && first+1 < len(events) && events[first].Goroutine == events[first+1].Goroutine &&
			onlyLocks(events, first) && onlyLocks(events, first+1) && events[first].News()[0].Held &&
			events[first].News()[0].Name == events[first+1].News()[0].Name
	}
	return pair(i-1) || pair(i)
}

// markSources marks, for each variable that a key event has seen, the event that last changed it.
func markSources(events []*trace.Event) {
	wanted := map[string]bool{}
	for _, event := range slices.Backward(events) {
		wasKey := event.Key
		for _, v := range event.News() {
			event.Key = event.Key || wanted[v.Name]
			delete(wanted, v.Name)
		}
		for _, v := range event.Saw {
			wanted[v.Name] = wanted[v.Name] || wasKey
		}
	}
}

// markRare marks the changes that are made by a line which seldom runs, as one that grows a buffer.
func markRare(events []*trace.Event) {
	const (
		long   = 60 // events; in a shorter run nothing stands out as rare
		seldom = 2  // runs of one line
		most   = 4  // events that are marked
	)
	if len(events) < long {
		return
	}
	runs := map[trace.Place]int{}
	for _, event := range events {
		runs[event.At]++
	}
	marked := 0
	for _, event := range slices.Backward(events) {
		if event.Kind == trace.Runs && runs[event.At] <= seldom && len(event.News()) > 0 && marked < most {
			event.Key = true
			marked++
		}
	}
}
