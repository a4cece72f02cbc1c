package drive

import "turnstile/harness/scenario"

// pace shares out the turns of a history, and lets goroutines pause until the next settle. It knows
// how many goroutines do what, but never which, so that those that run the same code stay
// interchangeable.
type pace struct {
	turns scenario.Counter // how many are left
	odds  scenario.Counter // the odds against pausing at a step are this many to one; 0 if nobody may pause

	paused bench
	// undecided keeps a history from settling for ever without a call. After a settle it counts the
	// goroutines that were resumed and have not paused again, and the last of them may not pause. It
	// drops to 0 as soon as any goroutine goes on.
	undecided scenario.Counter

	// stepped is 1 from the start of a turn to its first step, which it cancels: taking the turn has
	// already let time pass, and doing so again would only add states. One flag serves all goroutines,
	// since no other runs between the two.
	stepped scenario.Counter

	spell spell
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

// step lets any time pass. The goroutine may pause here, for any number of settles.
func (p *pace) step(t *scenario.T) {
	if p.stepped.Load() == 1 {
		p.stepped.Store(0)
		return
	}
	for p.wantsPause(t) && p.mayPause() {
		p.paused.wait()
	}
	p.undecided.Store(0)
}

// wantsPause lets any time pass, and chooses whether to pause in the midst of a turn.
func (p *pace) wantsPause(t *scenario.T) bool {
	if p.spell.lingering.Load() == 1 {
		return scenario.Choose(lingeringOdds+1) > 0
	}
	_, pauses := p.draw(t, 1)
	return pauses
}

// turn lets any time pass, as step does. It then takes a turn if one is left, and says in which of
// the ways to use it.
func (p *pace) turn(t *scenario.T, ways int) (way int, ok bool) {
	for p.turns.Load() > 0 {
		var pauses bool
		way, pauses = p.draw(t, ways)
		if !pauses || p.turns.Load() == 0 || !p.mayPause() {
			break
		}
		if p.spell.toSitOut.Load() > 0 {
			p.spell.toSitOut.Add(-1)
			p.spell.out.wait()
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

// draw lets any time pass, and chooses one of the ways to go on, or to pause. It makes a single choice
// for all of that, since each choice is one more place at which to switch goroutines.
func (p *pace) draw(t *scenario.T, ways int) (way int, pauses bool) {
	goes := ways * p.odds.Load() // so many outcomes go on, and one more pauses
	switch favourite := p.spell.favourite.Load(); {
	case goes > 0 && ways > 1 && favourite > 0:
		// The remainder says whether to take the favourite way, and the quotient is the usual outcome.
		const oneIn = 4 // one turn in so many ignores the favourite
		drawn := scenario.Choose(oneIn * (goes + 1))
		if drawn%oneIn > 0 {
			return favourite % ways, drawn/oneIn == goes
		}
		return drawn / oneIn % ways, drawn/oneIn == goes
	case goes > 0:
		drawn := scenario.Choose(goes + 1)
		return drawn % ways, drawn == goes
	case ways > 1:
		return scenario.Choose(ways), false
	}
	t.Step("")
	return 0, false
}

// mayPause reports whether a goroutine that has chosen to pause may do so, and counts it as decided.
// It may not if it is the last of the undecided, or if the history has ended since it chose.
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
	newSpell := p.renewSpell()
	resumed := p.paused.release()
	if newSpell || resumed == 0 {
		resumed += p.spell.out.release()
	}
	p.undecided.Store(resumed)
	return resumed > 0
}

// stop ends the history: there are no more turns, and nobody pauses.
func (p *pace) stop() {
	p.turns.Store(0)
	p.odds.Store(0)
	p.spell.lingering.Store(0)
}
