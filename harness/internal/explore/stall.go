package explore

import (
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// A loop that counts never repeats a state, so no cycle shows that it is endless. A run that is
// scheduled fairly and gets nowhere for a very long time is taken to be endless all the same.

// stallWork is how much work without progress makes a stall: about half a million steps, or sixteen
// million turns of a plain loop.
const stallWork = 16e6

// watchdog follows a run's stretch without progress.
type watchdog struct {
	idle      int // its length in steps
	firstMove int // its start in the schedule
	firstWork int
	// The machine's work when each of these last happened.
	timed, mainMoved int
}

func newWatchdog(m *vm.Machine) *watchdog { return &watchdog{firstWork: m.Work, mainMoved: m.Work} }

func (w *watchdog) before(m *vm.Machine, move vm.Move) {
	if move.Goroutine == 0 {
		w.mainMoved = m.Work
	}
}

func (w *watchdog) after(m *vm.Machine, moves int) {
	if w.idle++; m.Effects&vm.Progress != 0 {
		w.idle, w.firstMove, w.firstWork = 0, moves, m.Work
	}
	if m.Effects&vm.Timed != 0 {
		w.timed = m.Work
	}
}

// stalls allows for crowds, in which everybody may have to look at everybody else.
// A program needs no such allowance, as a stall alone does not condemn it.
func (s *search) stalls(w *watchdog) bool {
	limit := int(stallWork)
	if n := min(len(s.machine.Goroutines()), 400); !s.Program {
		limit += 600 * n * n
	}
	return s.machine.Work-w.firstWork > limit
}

// mainSleeps reports whether main is blocked, and has been for the given work.
func (w *watchdog) mainSleeps(m *vm.Machine, work int) bool {
	main := m.Goroutine(0)
	return main != nil && m.Work-w.mainMoved >= work && !m.Runnable(main)
}

func (w *watchdog) reprieve(m *vm.Machine) { w.firstWork = m.Work }

// diagnoseStall names the fault of a stalled run. A main program may simply have much to do, so it
// has none without further evidence.
func (s *search) diagnoseStall(w *watchdog) fault.Kind {
	m := s.machine
	recently := func(work int) bool { return m.Work-work < stallWork/2 }
	ticking := w.timed > 0 && recently(w.timed)
	switch {
	case m.Finished() && (!s.Program || ticking || slices.ContainsFunc(m.Goroutines(), (*vm.Goroutine).Trapped)):
		return fault.Leak
	case !s.Program && m.Settler() != nil:
		s.outcome.Settles = true
		return fault.BusyWait
	case !s.Program:
		return fault.Livelock
	case m.Finished():
		return ""
	case ticking && w.mainSleeps(m, stallWork/2):
		return fault.Deadlock
	case recently(w.mainMoved) && m.Goroutine(0).Trapped():
		return fault.Livelock
	}
	return ""
}

// stall returns the failure of a stalled run, with a true cycle if a small search can find one.
func (r *run) stall(kind fault.Kind, w *watchdog) (*Failure, error) {
	if r.learned {
		return r.failure(kind, nil), nil // it will be run again
	}
	failure := r.drifting(kind, r.schedule, w)
	nearby := &search{Options: r.Options, ctx: r.ctx, machine: r.machine}
	lead := failure.Schedule[:len(failure.Schedule)-failure.Repeats]
	exact, _ := newGraph(nearby, lead).grow(budget{states: 5000, work: 2e6, bytes: 32 << 20})
	if exact == nil {
		exact = nearby.minor
	}
	if exact != nil && exact.Fault == kind {
		return exact, nil
	}
	return failure, r.ctx.Err()
}

// drifting cuts a stalled schedule to its lead-in and a sample of the endless stretch.
func (s *search) drifting(kind fault.Kind, schedule []vm.Move, w *watchdog) *Failure {
	n, most := len(s.machine.Goroutines()), 1+w.idle/64 // if the steps are few, each is long
	lead := w.firstMove + min(most, 12*n)
	for i, move := range schedule {
		if move.Goroutine == 0 && kind == fault.Deadlock {
			lead = max(lead, i+1) // main must have fallen asleep for good
		}
	}
	repeats := min(len(schedule)-lead, most, 4*n)
	failure := s.failure(kind, schedule[:lead+repeats])
	failure.Repeats, failure.Drifts = repeats, true
	return failure
}
