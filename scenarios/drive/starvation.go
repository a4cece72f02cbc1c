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

const overtaken = "%s was still waiting after others had gone in ahead of it %d times in a row."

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

// Lead has the part make many visits alone. Some solutions serve whoever has had the fewest visits, and
// so keep a leader waiting until the others have caught up. The lead is three times the overtakes that
// count as starvation, which is enough even if one visit of a rival makes up for several of the part's.
func Lead(t *scenario.T, part Part) {
	Visit(t, 3*patience, part)
	t.Join()
}

// SingleOut returns the part at index i, and the others.
func SingleOut(parts []Part, i int) (one Part, others []Part) {
	return parts[i], append(parts[:i:i], parts[i+1:]...)
}

// Some chooses any of the parts, and at least one. A siege needs that, since a victim may starve only
// while certain rivals stay away: if they came, they would pass the lock along to it.
func Some(parts []Part) (some []Part) {
	for i, part := range parts {
		if needed := len(some) == 0 && i == len(parts)-1; needed || scenario.Choose(2) == 0 {
			some = append(some, part)
		}
	}
	return some
}

// Outpace is [Overtake] three times over: at the start, after the victim has taken a [Lead], and after
// a rival has got as far ahead of the victim. It finds a solution that favours whoever has had the
// fewest visits, or the most.
func Outpace(t *scenario.T, victim Part, rivals []Part) {
	Overtake(t, victim, rivals)
	Lead(t, victim)
	Overtake(t, victim, rivals)
	Lead(t, rivals[len(rivals)-1])
	Lead(t, rivals[len(rivals)-1])
	Overtake(t, victim, rivals)
}

// Overtake finds a wait that is far too long, even if it would end. The first rival gets in, and the
// victim calls. Then each rival in turn leaves, if it is inside, and calls again, and everything
// settles after each call. Its check must be [Even]: an adversary could make the victim lose a fair
// mutex any number of times.
func Overtake(t *scenario.T, victim Part, rivals []Part) { overtake(t, victim, rivals, 1) }

// Outnumber is [Overtake] for a victim that calls after a whole crowd of rivals. It finds a solution
// that favours the larger side. A fair wait grows with the crowd, so the patience does too.
func Outnumber(t *scenario.T, victim Part, rivals []Part) { overtake(t, victim, rivals, len(rivals)) }

// overtake has the first few rivals, as many as early says, call before the victim does.
func overtake(t *scenario.T, victim Part, rivals []Part, early int) {
	var overtakes scenario.Counter
	puppets := make([]*Puppet, len(rivals))
	for i, rival := range rivals {
		puppets[i] = NewPuppet(t, Part{rival.Name, Then(rival.Role, func(*scenario.T) { overtakes.Add(1) })})
	}
	for _, rival := range puppets[:early] {
		rival.TryEnter(t)
	}
	waiter := NewPuppet(t, victim)
	waiter.TryEnter(t)
	overtakes.Store(0)
	for _, rival := range puppets[early:] {
		rival.TryEnter(t)
	}

	for moved := true; moved && !waiter.Inside(); {
		if overtakes.Load() >= early*patience {
			t.Breaks(fairness, overtaken, victim.Name, overtakes.Load())
		}
		moved = lap(t, puppets)
	}
	Finish(t, append(puppets, waiter)...)
}

// Rotation returns a check in which a few parts, all rivals of each other, leave and call again in turn,
// lap after lap. Everything settles after each call, and anybody may be the victim. The value is never
// idle, so a ticket has time to wrap, and somebody is waiting when it does.
func Rotation(size string, laps int, cast func(c *Client) []Part) scenario.Check {
	return Even(Script(Fairness, size+", "+Count(laps, "lap")+" without a break", func(t *scenario.T, c *Client) {
		parts := cast(c)
		overtakes := make([]scenario.Counter, len(parts))
		for i, part := range parts {
			parts[i].Role = Then(part.Role, func(*scenario.T) {
				for other := range overtakes {
					overtakes[other].Add(1)
				}
				overtakes[i].Store(0)
			})
		}
		puppets := NewPuppets(t, parts)
		for range laps {
			lap(t, puppets)
			for i, p := range puppets {
				// The count began at its last entry, up to two laps before it called again.
				if waited := overtakes[i].Load() - 2*len(parts); p.Waiting() && waited >= patience {
					t.Breaks(fairness, overtaken, p.Name, waited)
				}
			}
		}
		Finish(t, puppets...)
	}))
}
