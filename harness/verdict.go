package harness

import (
	"cmp"
	"fmt"
	"go/token"

	"turnstile/harness/fault"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
	"turnstile/harness/plain"
)

// coverage says what a check without a fault has covered.
func coverage(r Result) string {
	switch {
	case r.Verdict == Proved:
		return "every schedule, over " + count(r.States, "state")
	case r.States > 0:
		return fmt.Sprintf("no fault in %s and %s", count(r.States, "state"), count(r.Schedules, "further schedule"))
	}
	return "no fault in " + count(r.Schedules, "schedule")
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// fail fills in the result of a failed check. It first has the witness checked, with none of the
// search's machinery, so that a bug there cannot cost a student marks.
func (s *Subject) fail(check int, failure *explore.Failure, result *Result, noTrace bool) error {
	_, halt, err := failure.Replay(s.image, vm.Config{Argument: check, Recording: true}, nil)
	if trouble := explore.Trouble(halt); trouble != nil {
		return s.rejecting(trouble)
	}
	if err := cmp.Or(err, failure.Validate(s.image, check)); err != nil {
		return fmt.Errorf("bug in the checker: it has no witness for a %s in %q: %w", failure.Fault, result.Check.Name(), err)
	}
	if halt != nil && s.scenarioPanicked(halt) {
		return s.brokenScenario(halt.Pos, halt.Message)
	}
	result.Verdict, result.Fault, result.Logic = Failed, failure.Fault, failure.Logic
	result.Promise = brokenPromise(result.Check, failure.Fault, halt)
	if failure.Logic != "" {
		result.LogicPromise = brokenPromise(result.Check, failure.Logic, failure.LogicHalt)
	}
	result.Message = s.faultMessage(failure.Fault, halt)
	if !noTrace {
		s.explain(check, failure, result)
	}
	switch {
	case failure.OutOfSteps:
		result.Message = outOfSteps
	case failure.StopsTime(s.image, check):
		result.StopsTime = true
		result.Message += " " + stopsTime
	case failure.NeverEnds:
		result.Message += " " + neverEnds
	}
	return nil
}

// faultMessage says what went wrong, without the help of a trace. The halt is nil if no one step is at fault.
func (s *Subject) faultMessage(kind fault.Kind, halt *vm.Halt) string {
	switch {
	case halt == nil:
		return endings[kind]
	case halt.Race != nil:
		return fmt.Sprintf("Two goroutines can use one variable at the same moment: %s and %s.",
			s.access(halt.Race.First), s.access(halt.Race.Second))
	case halt.Fault == fault.Panic:
		return fmt.Sprintf("%s: %s", s.place(halt.Pos), plain.Line(halt.Message, longestCause))
	}
	return plain.Line(halt.Message, longestCause)
}

// brokenPromise returns the promise that a fault breaks. If the scenario itself found the fault and
// named no promise, that is the one that the check is about.
func brokenPromise(check Check, kind fault.Kind, halt *vm.Halt) string {
	if halt == nil || kind == fault.Panic || kind == fault.Race {
		return cmp.Or(kind.Promise(), check.Promise)
	}
	return cmp.Or(halt.Promise, check.Promise)
}

const (
	outOfSteps = "The check ran out of steps: the code ran on and on without getting anywhere, for far longer than a check of this size takes."
	stopsTime  = "The virtual clock stands still meanwhile. If a timer is meant to end this, check it with --clock any."
	neverEnds  = "The program never ends. If it is meant to run for ever, check it with --endless."
)

// endings describe the faults that are no one step's doing.
var endings = map[fault.Kind]string{
	fault.Deadlock:   "Goroutines sleep for ever, because nobody is left to wake them.",
	fault.Leak:       "The work is done, but a goroutine is left that can never end.",
	fault.Livelock:   "Goroutines keep running for ever, but no call returns.",
	fault.Starvation: "One goroutine waits for ever while others are served again and again.",
	fault.BusyWait:   "A goroutine keeps running while it waits, where it should sleep.",
}

// access spells one side of a race: "a write at barrier.go:24".
func (s *Subject) access(a vm.Access) string {
	if a.Write {
		return "a write at " + s.place(a.Pos)
	}
	return "a read at " + s.place(a.Pos)
}

func (s *Subject) place(pos token.Pos) string {
	at := s.position(pos)
	return fmt.Sprintf("%s:%d", at.Filename, at.Line)
}
