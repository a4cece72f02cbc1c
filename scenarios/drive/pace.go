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

// step lets any time pass, which may include settles.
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
		return scenario.Choose(6) > 0
	}
	_, pauses := p.draw(t, 1)
	return pauses
}

// turn lets any time pass, and then takes a turn if one is left.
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

// draw lets any time pass, and chooses one of the ways to go on, or to pause.
func (p *pace) draw(t *scenario.T, ways int) (way int, pauses bool) {
	goes := ways * p.odds.Load()
	switch favourite := p.spell.favourite.Load(); {
	case goes > 0 && ways > 1 && favourite > 0:
		drawn := scenario.Choose(4 * (goes + 1))
		if drawn%4 > 0 {
			return favourite % ways, drawn/4 == goes
		}
		return drawn / 4 % ways, drawn/4 == goes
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
