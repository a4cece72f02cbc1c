package drive

import "turnstile/harness/scenario"

// Puppet is an actor that enters and leaves by turns. The scenario settles after each of its calls.
type Puppet struct {
	*Actor
	role    Role
	entered bool // the latest cue was to enter
}

// NewPuppet starts a puppet, outside.
func NewPuppet(t *scenario.T, part Part) *Puppet {
	return &Puppet{Actor: NewActor(t, part.Name), role: part.Role}
}

// NewPuppets starts a puppet for each part.
func NewPuppets(t *scenario.T, parts []Part) []*Puppet {
	puppets := make([]*Puppet, len(parts))
	for i, part := range parts {
		puppets[i] = NewPuppet(t, part)
	}
	return puppets
}

// TryEnter has the puppet call to enter, and reports whether it got in. If not, it goes on waiting.
func (p *Puppet) TryEnter(t *scenario.T) bool {
	p.entered = true
	p.Cue(p.role.Enter)
	t.Settle()
	return p.Inside()
}

// Leave has the puppet leave, as soon as it has got in.
func (p *Puppet) Leave(t *scenario.T) {
	p.entered = false
	p.Cue(p.role.Leave)
	t.Settle()
}

// Inside reports whether the puppet has got in.
func (p *Puppet) Inside() bool { return p.entered && !p.Busy() }

// Waiting reports whether the puppet has called to enter, and has not got in.
func (p *Puppet) Waiting() bool { return p.entered && p.Busy() }

// lap has each puppet that is not waiting leave, if it is inside, and call to enter again. It reports
// whether any puppet could move.
func lap(t *scenario.T, puppets []*Puppet) (moved bool) {
	for _, p := range puppets {
		if p.Busy() {
			continue
		}
		moved = true
		if p.Inside() {
			p.Leave(t)
		}
		if !p.Busy() {
			p.TryEnter(t)
		}
	}
	return moved
}

// Finish lets the puppets leave and end, and waits for all the scenario's goroutines. They go one at
// a time, since a rush for the door would only add states to the proof.
func Finish(t *scenario.T, puppets ...*Puppet) {
	actors := make([]*Actor, len(puppets))
	for i, p := range puppets {
		if p.entered {
			p.Leave(t)
		}
		actors[i] = p.Actor
	}
	Dismiss(t, actors...)
}

// Wander makes the given number of moves. In each, any puppet that is not waiting enters or leaves,
// everything settles, and check is called with that puppet. Where there is a referee, prefer
// [Setup.Long], in which calls also race.
func Wander(t *scenario.T, puppets []*Puppet, moves int, check func(moved *Puppet)) {
	for range moves {
		var free []*Puppet
		for _, p := range puppets {
			if !p.Busy() {
				free = append(free, p)
			}
		}
		if len(free) == 0 {
			break
		}
		p := free[Choose(len(free))]
		if p.Inside() {
			p.Leave(t)
		} else {
			p.TryEnter(t)
		}
		check(p)
	}
	Finish(t, puppets...)
}
