package drive

import "turnstile/harness/scenario"

// Choose returns any number in [0, n). A proof covers them all, and other searches draw one.
func Choose(n int) int {
	ready := make(chan struct{})
	close(ready)
	low, high := 0, n
	for high-low > 1 {
		select {
		case <-ready:
			high = (low + high) / 2
		case <-ready:
			low = (low + high) / 2
		}
	}
	return low
}

// Wander makes the given number of moves. In each, any puppet that is not waiting enters or leaves,
// everything settles, and check is called with that puppet. It finds the faults that need a history.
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
