package drive

import "turnstile/harness/scenario"

// patience is the number of overtakes in a row that count as starvation.
const patience = 50

// Besiege lets the rivals come and go until the victim has been in twice. If it can starve, and the
// solution's states repeat, the checker finds the cycle.
func Besiege(t *scenario.T, victim Part, rivals []Part) {
	var visits scenario.Counter
	Visit(t, 2, Part{victim.Name, Then(victim.Role, func(*scenario.T) { visits.Add(1) })})
	play(t, rivals, func(t *scenario.T, role Role) {
		for visits.Load() < 2 {
			role.Enter(t)
			role.Leave(t)
		}
	})
	t.Join()
}

// Overtake finds starvation where a growing counter keeps states from repeating. The first rival gets
// in, and the victim calls. Then each rival in turn leaves, if it is inside, and calls again, and
// everything settles after each call. Its check must be [Even]: an adversary could make the victim
// lose a fair mutex any number of times.
func Overtake(t *scenario.T, victim Part, rivals []Part) {
	var overtakes scenario.Counter
	puppets := make([]*Puppet, len(rivals))
	for i, rival := range rivals {
		puppets[i] = NewPuppet(t, Part{rival.Name, Then(rival.Role, func(*scenario.T) { overtakes.Add(1) })})
	}
	puppets[0].TryEnter(t)
	waiter := NewPuppet(t, victim)
	waiter.TryEnter(t)
	overtakes.Store(0)
	for _, rival := range puppets[1:] {
		rival.TryEnter(t)
	}

	for moved := true; moved && !waiter.Inside(); {
		if overtakes.Load() >= patience {
			t.Starvedf("%s was still waiting after others had gone in ahead of it %d times in a row.", victim.Name, overtakes.Load())
		}
		moved = false
		for _, rival := range puppets {
			moved = rival.comeAgain(t) || moved
		}
	}
	Finish(t, append(puppets, waiter)...)
}

// comeAgain takes the puppet out and back to the door, and reports whether it could move at all.
func (p *Puppet) comeAgain(t *scenario.T) bool {
	if p.Busy() {
		return false
	}
	if p.Inside() {
		p.Leave(t)
	}
	if !p.Busy() {
		p.TryEnter(t)
	}
	return true
}
