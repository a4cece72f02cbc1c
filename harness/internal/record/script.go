package record

import (
	"slices"

	"turnstile/harness/trace"
)

// Of a long stretch of events, a trace keeps so many from the start and from the end.
const keptFirst, keptLast = 100, 400

// sampleShown is how many events stand for an endless run in which no pattern shows.
const sampleShown = 32

// maxCarried bounds the long lists that the recorder keeps: the values that an event carries for the sake
// of later ones, the goroutines that one row wakes or starts, and the like.
const maxCarried = 100

// script is a list of events that leaves out its middle when it grows long.
type script struct {
	events []*trace.Event
	idle   []*trace.Event // the latest events, since anything last changed
}

// add adds an event, unless a goroutine only goes round a loop again and sees the same.
func (s *script) add(e *trace.Event) {
	switch {
	case !isIdle(e):
		s.idle = s.idle[:0]
	case slices.ContainsFunc(s.idle, func(earlier *trace.Event) bool { return same(earlier, e) }):
		return
	case len(s.idle) < maxCarried:
		s.idle = append(s.idle, e)
	}
	s.events = append(s.events, e)
	if len(s.events) > keptFirst+2*keptLast {
		s.trim()
	}
}

// trim replaces the middle by a gap, which says what the variables hold after it.
func (s *script) trim() {
	end := len(s.events) - keptLast
	if end <= keptFirst+1 {
		return
	}
	gap := &trace.Event{Kind: trace.Gap}
	seen := map[string]bool{}
	for _, e := range slices.Backward(s.events[keptFirst:end]) {
		gap.Omitted += max(e.Omitted, 1)
		for _, v := range slices.Backward(e.Changes) {
			if !seen[v.Name] && len(gap.Changes) < maxCarried {
				seen[v.Name], v.Quiet = true, true
				gap.Changes = append(gap.Changes, v)
			}
		}
	}
	s.events = slices.Replace(s.events, keptFirst, end, gap)
}

// same reports whether two events look alike to a reader.
func same(a, b *trace.Event) bool {
	return sameLine(a, b) && sameValues(a.Saw, b.Saw) && sameValues(a.News(), b.News())
}

// sameLine is same, but for the values.
func sameLine(a, b *trace.Event) bool {
	return a.Goroutine == b.Goroutine && a.Kind == b.Kind && a.Kind != trace.Gap && a.At == b.At &&
		(a.Text == b.Text || a.Kind == trace.Prints && a.At.Line != 0) && slices.Equal(a.Woke, b.Woke)
}

func sameValues(a, b []trace.Value) bool {
	return slices.EqualFunc(a, b, func(v, w trace.Value) bool { return v.Name == w.Name && v.Text == w.Text })
}

// tighten tells the same endless run in fewer events: the loop goes round only once, and starts as
// early as it can.
func tighten(lead, loop []*trace.Event, drifts bool) (shortLead, shortLoop []*trace.Event) {
	same := same
	sampled := drifts || len(loop) > keptFirst+keptLast
	if sampled { // something counts, so the values never repeat
		same, loop = sameLine, loop[:min(len(loop), keptFirst)]
	}
	// The search's cycle may go round several times before its state recurs, with the same events each time.
	for period := 1; period <= len(loop)/2; period++ {
		if slices.EqualFunc(loop[period:], loop[:len(loop)-period], same) {
			loop, sampled = loop[:period], false
			break
		}
	}
	if sampled { // these are no cycle, but a stretch of what goes on for ever
		loop = loop[:min(len(loop), sampleShown)]
	}
	// While the lead ends as the loop does, the loop can begin one event earlier.
	for len(lead) > 0 && len(loop) > 0 && same(lead[len(lead)-1], loop[len(loop)-1]) {
		lead, loop = lead[:len(lead)-1], slices.Concat(lead[len(lead)-1:], loop[:len(loop)-1])
	}
	return lead, loop
}
