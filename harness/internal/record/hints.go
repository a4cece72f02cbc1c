package record

import (
	"fmt"

	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

// A hint looks for one mistake in a run, and returns "" unless the run shows it.
type hint func(*ending) string

var (
	whyStuck = []hint{
		(*ending).readsTwice, (*ending).circularWait, (*ending).asleepWithLock, (*ending).leftWithLock, (*ending).untestedCondition,
		(*ending).lostSignal, (*ending).lapped, (*ending).wokeOnlyOne, (*ending).tooFewSignals, (*ending).neverClosed,
	}
	whyWrong = []hint{(*ending).untestedCondition, (*ending).reliesOnSleep, (*ending).lapped, (*ending).staleRead}

	hintsFor = map[fault.Kind][]hint{
		fault.Deadlock:     whyStuck,
		fault.Leak:         whyStuck,
		fault.NeedlessWait: {(*ending).asleepWithLock, (*ending).lostSignal, (*ending).wokeOnlyOne},
		fault.Safety:       whyWrong,
		fault.Panic:        whyWrong,
		fault.Race:         {(*ending).onlyGlanced, (*ending).reliesOnSleep, (*ending).noHandOver, (*ending).unevenLocking},
		fault.Livelock:     {(*ending).spinsInVain},
		fault.BusyWait:     {(*ending).polls},
	}
)

// hints returns the first hint that applies. One is as much as a reader will act on.
func (e *ending) hints() []string {
	for _, h := range hintsFor[e.fault] {
		if text := h(e); text != "" {
			return []string{text}
		}
	}
	return nil
}

// line spells a place for a hint, in which the file is seldom in doubt.
func (e *ending) line(at trace.Place) string {
	if len(e.files) > 1 {
		return e.draft.Where(at)
	}
	return fmt.Sprintf("line %d", at.Line)
}
