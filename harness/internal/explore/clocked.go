package explore

import "turnstile/harness/internal/vm"

// clockedRace makes some short runs with vector clocks, for the races that footprints miss. Those
// need no exact timing, so a few schedules show them. It returns the failure that is easiest to read.
//
// Settling orders a scenario's own accesses in a way that no clock follows, so it rules this out.
func (s *search) clockedRace() (*Failure, error) {
	const runs, enough = 24, 4 * shortRun
	if !s.machine.Glances || s.outcome.Settles || s.Strategy != Prove {
		return nil, nil
	}
	s.machine.Facts.Clocked = true
	var plainest *Failure
	length, start := 1, s.machine.Work
	for seed := uint64(0); seed < runs && s.machine.Work-start < enough; seed++ {
		r := &run{search: s, seed: seed, adversary: pct, length: length, longest: shortRun, hasty: true, patient: seed%2 == 0}
		failure, err := r.confirmed()
		if err != nil {
			return nil, err
		}
		if failure != nil && (plainest == nil || clutter(failure.Schedule) < clutter(plainest.Schedule)) {
			plainest = failure
		}
		length = max(length, len(r.schedule))
	}
	return plainest, nil
}

// clutter counts the steps and the switches of a schedule.
func clutter(schedule []vm.Move) int {
	n := len(schedule)
	for i := 1; i < len(schedule); i++ {
		if schedule[i].Goroutine != schedule[i-1].Goroutine {
			n++
		}
	}
	return n
}
