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

// lap takes each puppet that is not waiting out and back to the door, and reports whether any was.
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
