package drive

import "turnstile/harness/scenario"

// spell is the mood of a stretch of a long history. Choices that were all left to even chance would
// give short queues and equal shares, and the faults that proofs are too small for need the opposite.
type spell struct {
	longest int              // in turns; 0 if the history has no spells
	users   scenario.Counter // how many goroutines there are to sit out
	ends    scenario.Counter // when this many turns are left

	// In a lopsided spell, the first goroutines to pause between two turns sit out the rest of it.
	toSitOut scenario.Counter
	out      bench
	// In a lingering one, goroutines are quick to come and slow to leave, so that all the queues fill.
	lingering scenario.Counter
	// If favourite is not 0, most turns are used in one way: its remainder by the number of ways.
	favourite scenario.Counter
}

// vary starts a new spell if the last one is over, and reports whether it did. A lopsided spell is
// followed by one that all take part in, which is where its effects show.
func (p *pace) vary() bool {
	s := &p.spell
	if s.longest == 0 || p.turns.Load() > s.ends.Load() {
		return false
	}
	s.ends.Store(p.turns.Load() - 1 - scenario.Choose(s.longest))
	s.favourite.Store(scenario.Choose(2) * scenario.Choose(16))
	s.toSitOut.Store(0)
	s.lingering.Store(0)
	switch mood := scenario.Choose(3); {
	case mood == 0 && s.out.sleepers.Load() == 0:
		p.odds.Store(1)
		s.toSitOut.Store(s.users.Load() - 1 - scenario.Choose(2)) // all but one or two
	case mood == 1:
		p.odds.Store(5)
		s.lingering.Store(1)
	default:
		p.odds.Store([]int{1, 2, 5, 15}[scenario.Choose(4)])
	}
	return true
}
