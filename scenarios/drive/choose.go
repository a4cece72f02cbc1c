package drive

import "turnstile/harness/scenario"

// Choose is [scenario.Choose] for any n: a proof covers every number in [0, n), however many.
func Choose(n int) int {
	const most = 16 // that one choice may have in a proof
	low, high := 0, n
	for high-low > most {
		if middle := (low + high) / 2; scenario.Choose(2) == 0 {
			high = middle
		} else {
			low = middle
		}
	}
	return low + scenario.Choose(max(1, high-low))
}

// Wander makes the given number of moves. In each, any puppet that is not waiting enters or leaves,
// everything settles, and check is called with that puppet. [Setup.Long] covers more, given a referee.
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
