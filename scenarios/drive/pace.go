package drive

import "turnstile/harness/scenario"

// pace shares out the turns of a history, and lets goroutines pause until the next settle. It knows
// how many goroutines do what, but never which, so that like ones stay interchangeable.
type pace struct {
	turns scenario.Counter // that are left
	odds  scenario.Counter // against pausing at a step; 0 if nobody may pause

	paused bench
	// undecided counts those who were resumed and have not paused again, until one of them goes on.
	// The last of them must, or the history could settle for ever without a call.
	undecided scenario.Counter

	// stepped is 1 from the start of a turn to its first step. No time passes in between, so that
	// step is the same goroutine's, and stopping there once more would only add states.
	stepped scenario.Counter

	// A long history comes in spells, each with odds of its own. In a lopsided one, the first
	// goroutines to pause between two turns sit out the rest of it.
	longestSpell int // in turns; 0 if there are no spells
	users        scenario.Counter
	spellEnds    scenario.Counter // when this many turns are left
	toSitOut     scenario.Counter
	out          bench
}

// bench is a [scenario.Bench] that counts its sleepers.
type bench struct {
	seats    scenario.Bench
	sleepers scenario.Counter
}

func (b *bench) wait() {
	b.sleepers.Add(1)
	b.seats.Wait()
}

func (b *bench) release() (sleepers int) {
	sleepers = b.sleepers.Load()
	b.sleepers.Store(0)
	b.seats.Release()
	return sleepers
}

// step lets any time pass, which may include settles.
func (p *pace) step(t *scenario.T) {
	if p.stepped.Load() == 1 {
		p.stepped.Store(0)
		return
	}
	_, pauses := p.draw(t, 1)
	for pauses && p.mayPause() {
		p.paused.wait()
		_, pauses = p.draw(t, 1)
	}
	p.undecided.Store(0)
}

// turn lets any time pass, and then takes a turn if one is left.
func (p *pace) turn(t *scenario.T, ways int) (way int, ok bool) {
	for p.turns.Load() > 0 {
		var pauses bool
		way, pauses = p.draw(t, ways)
		if !pauses || p.turns.Load() == 0 || !p.mayPause() {
			break
		}
		if p.toSitOut.Load() > 0 {
			p.toSitOut.Add(-1)
			p.out.wait()
		} else {
			p.paused.wait()
		}
	}
	p.undecided.Store(0)
	if p.turns.Add(-1) < 0 {
		p.turns.Add(1)
		return 0, false
	}
	p.stepped.Store(1)
	return way, true
}

// draw lets any time pass, and chooses one of the ways to go on, or to pause.
func (p *pace) draw(t *scenario.T, ways int) (way int, pauses bool) {
	goes := ways * p.odds.Load()
	switch {
	case goes > 0:
		drawn := scenario.Choose(goes + 1)
		return drawn % ways, drawn == goes
	case ways > 1:
		return scenario.Choose(ways), false
	}
	t.Step("")
	return 0, false
}

// mayPause records the caller's decision to pause, unless it is the one that has to go on, or the
// history has ended since it was offered the choice.
func (p *pace) mayPause() bool {
	undecided := p.undecided.Load()
	if undecided > 1 {
		p.undecided.Add(-1)
	}
	return undecided != 1 && p.odds.Load() > 0
}

// resume wakes those who have paused, and reports whether there were any. Those who sit out come back
// with a new spell, or when nobody else can move.
func (p *pace) resume() bool {
	newSpell := p.vary()
	resumed := p.paused.release()
	if newSpell || resumed == 0 {
		resumed += p.out.release()
	}
	p.undecided.Store(resumed)
	return resumed > 0
}

// vary starts a new spell if the last one is over, and reports whether it did. A lopsided spell is
// followed by one that all take part in, which is where its effects show.
func (p *pace) vary() bool {
	if p.longestSpell == 0 || p.turns.Load() > p.spellEnds.Load() {
		return false
	}
	p.spellEnds.Store(p.turns.Load() - 1 - scenario.Choose(p.longestSpell))
	if p.out.sleepers.Load() == 0 && scenario.Choose(2) == 0 {
		p.odds.Store(1)
		p.toSitOut.Store(p.users.Load() - 1 - scenario.Choose(2)) // all but one or two
	} else {
		p.odds.Store([]int{1, 2, 5, 15}[scenario.Choose(4)])
		p.toSitOut.Store(0)
	}
	return true
}
