package drive

import "turnstile/harness/scenario"

// spell is a stretch of a [Setup.Long] history, in which the client's choices are biased in one way.
// Unbiased choices would give short queues and equal shares. But the faults that proofs are too small
// to reach need long queues, or one goroutine far ahead of the others.
type spell struct {
	longest int              // the most turns that a spell lasts; 0 if the history has no spells
	users   scenario.Counter // how many goroutines the client has started
	ends    scenario.Counter // the spell is over when this many turns are left

	// In a lopsided spell, the first goroutines to pause between two turns sit out the rest of it.
	toSitOut scenario.Counter
	out      bench
	// In a lingering one, goroutines are quick to come and slow to leave, so that all the queues fill.
	lingering scenario.Counter
	// If favourite is not 0, most turns are used in one way: its remainder by the number of ways.
	favourite scenario.Counter
}

// The kinds of spell. The third is an ordinary one, which has only its odds of pausing.
const (
	lopsidedSpell  = 0
	lingeringSpell = 1
	spellKinds     = 3
)

// lingeringOdds holds in a lingering spell: it is so many to one against pausing between two turns,
// and as many to one for pausing in the midst of one.
const lingeringOdds = 5

// renewSpell starts a new spell if the last one is over, and reports whether it did. A lopsided spell
// is followed by one that all take part in, which is where its effects show.
func (p *pace) renewSpell() bool {
	s := &p.spell
	if s.longest == 0 || p.turns.Load() > s.ends.Load() {
		return false
	}
	s.ends.Store(p.turns.Load() - 1 - scenario.Choose(s.longest))
	s.favourite.Store(scenario.Choose(2) * scenario.Choose(maxOutcomes)) // about half of the spells have none
	s.toSitOut.Store(0)
	s.lingering.Store(0)
	switch kind := scenario.Choose(spellKinds); {
	case kind == lopsidedSpell && s.out.sleepers.Load() == 0:
		p.odds.Store(1)
		s.toSitOut.Store(s.users.Load() - 1 - scenario.Choose(2)) // all but one or two
	case kind == lingeringSpell:
		p.odds.Store(lingeringOdds)
		s.lingering.Store(1)
	default: // anything from frequent settles to rare ones
		p.odds.Store([]int{1, 2, 5, 15}[scenario.Choose(4)])
	}
	return true
}
