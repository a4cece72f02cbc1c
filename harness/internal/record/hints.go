package record

import (
	"slices"
	"strings"

	"turnstile/harness/fault"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// A hint looks for one mistake in a run, and returns "" unless the run shows it. To add one, write a method
// of ending in one of the hints_*.go files, out of the phrases in phrases.go, and list it below.
type hint func(*ending) string

// The hints go from the surest to the most general: first Go's own traps, then the classic mistakes,
// then the moment that decides between failing and passing, and last an account of why a goroutine went
// on or waited.
var (
	traps = []hint{(*ending).usesCopy, (*ending).condWithoutLock, (*ending).unlocksWhatIsFree, (*ending).usesNil,
		(*ending).addsInside, (*ending).sharesPackageVariable}

	whyStuck = []hint{
		(*ending).readsTwice, (*ending).circularWait, (*ending).panickedWithLock, (*ending).asleepWithLock, (*ending).servesForEver,
		(*ending).untestedCondition, (*ending).lostSignal, (*ending).overtook, (*ending).skippedSignal, (*ending).wokeOnlyOne,
		(*ending).changedWithoutSignal, (*ending).wokenInVain, (*ending).decisiveMoment, (*ending).leftWithLock, (*ending).tooFewSignals,
		(*ending).neverClosed, (*ending).whyItWaits, (*ending).neverLeavesLoop,
	}
	whyWrong = []hint{
		(*ending).writesCallersSlice, (*ending).untestedCondition, (*ending).reliesOnSleep, (*ending).overtook, (*ending).staleRead,
		(*ending).decisiveMoment, (*ending).whyItPanics, (*ending).whereItsResultCameFrom, (*ending).whyItWentOn,
	}

	hintsFor = map[fault.Kind][]hint{
		fault.Deadlock: whyStuck,
		fault.Leak:     whyStuck,
		fault.NeedlessWait: {
			(*ending).asleepWithLock, (*ending).lostSignal, (*ending).skippedSignal, (*ending).wokeOnlyOne, (*ending).changedWithoutSignal,
			(*ending).wokenInVain, (*ending).decisiveMoment, (*ending).endedEarly, (*ending).whyItWaits,
		},
		fault.Safety: whyWrong,
		fault.Panic:  whyWrong,
		fault.Race: {
			(*ending).closesWhileSending, (*ending).addsWhileWaiting,
			(*ending).signalledEarly, (*ending).reliesOnSleep, (*ending).unevenLocking, (*ending).onlyLooked, (*ending).noHandOver,
		},
		fault.Starvation: {(*ending).whyItStarves, (*ending).decisiveMoment, (*ending).whyItWentOn},
		fault.Livelock:   {(*ending).spinsInVain, (*ending).triesAgain, (*ending).neverLeavesLoop},
		fault.BusyWait:   {(*ending).polls},
	}
)

// hints returns the first hint that applies, since one is as much as a reader will act on. The decisive
// moment only says when things go wrong, so it comes with the account of why, if there is one.
func (e *ending) hints() []string {
	var hints []string
	for _, h := range slices.Concat(traps, hintsFor[e.fault]) {
		wasMoment := e.toldMoment
		if text := h(e); text != "" {
			hints = append(hints, wholeSentences(text))
			if wasMoment == e.toldMoment {
				break
			}
		}
	}
	return hints
}

// wholeSentences drops sentences from the end of a hint until it is short enough.
func wholeSentences(text string) string {
	for len(text) > trace.MaxSentence {
		end := strings.LastIndex(text, ". ")
		if end < 0 {
			break
		}
		text = text[:end+1]
	}
	return plain.Line(text, trace.MaxSentence)
}

// notes returns what is worth knowing whatever the cause.
func (e *ending) notes() []string {
	notes := []string{e.tellOperands()}
	if e.sharesPackageVariable() == "" {
		notes = append(notes, e.tellPackageVariables())
	}
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}
