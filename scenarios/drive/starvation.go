package drive

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
)

// Fairness is the promise that the checks of starvation are named after.
const Fairness = "nobody starves"

var fairness = scenario.Promise{Clause: Fairness, Fault: fault.Starvation}

// patience is the number of overtakes in a row that count as starvation.
const patience = 50

// Besiege lets the rivals come and go until the victim has been in twice. If it can starve, the
// checker finds the stretch that repeats. To follow a history, call it from [Client.Finally].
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

// SingleOut returns the part at index i, and the others.
func SingleOut(parts []Part, i int) (one Part, others []Part) {
	return parts[i], append(parts[:i:i], parts[i+1:]...)
}

// Some chooses any of the parts, and at least one. A rival that takes no part in a siege cannot help
// its victim, as by passing the lock along.
func Some(parts []Part) (some []Part) {
	for i, part := range parts {
		if needed := len(some) == 0 && i == len(parts)-1; needed || scenario.Choose(2) == 0 {
			some = append(some, part)
		}
	}
	return some
}

// Outpace is [Overtake] three times over: at once, after the victim has had many visits to itself,
// and after a rival has had twice as many. It finds a solution that evens out totals, or rewards
// them, and so lets one wait for as long as the past was lopsided.
func Outpace(t *scenario.T, victim Part, rivals []Part) {
	const visits = 3 * patience // enough even if a visit is weighed against several of its rivals'
	Overtake(t, victim, rivals)
	for i, leader := range []Part{victim, rivals[len(rivals)-1]} {
		Visit(t, (i+1)*visits, leader)
		t.Join()
		Overtake(t, victim, rivals)
	}
}

// Overtake finds a wait that is far too long, even if it would end. The first rival gets in, and the
// victim calls. Then each rival in turn leaves, if it is inside, and calls again, and everything
// settles after each call. Its check must be [Even]: an adversary could make the victim lose a fair
// mutex any number of times.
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
			t.Breaks(fairness, "%s was still waiting after others had gone in ahead of it %d times in a row.", victim.Name, overtakes.Load())
		}
		moved = lap(t, puppets)
	}
	Finish(t, append(puppets, waiter)...)
}
