package barriers

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// The promises of a barrier.
var (
	nobodyEarly = scenario.Promise{Clause: "nobody leaves early, and all see what was written before the barrier", Fault: fault.Safety}
	allLeave    = scenario.Promise{Clause: "all leave once all have arrived", Fault: fault.NeedlessWait}
)

// referee judges one barrier. Until somebody has left a round early, nobody is a round ahead of the
// others, so the number of calls alone tells how many rounds are full.
type referee struct {
	barrier        Barrier
	client         *drive.Client
	n, rounds      int
	calls, returns scenario.Counter
}

func (f Family) newReferee(c *drive.Client, n, rounds int) *referee {
	r := &referee{barrier: f(n), client: c, n: n, rounds: rounds}
	c.OnSettle(r.settled)
	return r
}

// attend is the body of a goroutine that takes part in every round.
func (r *referee) attend(t *scenario.T) {
	for round := 1; round <= r.rounds; round++ {
		r.pass(t, round)
	}
}

func (r *referee) pass(t *scenario.T, round int) {
	r.arrive(t, round)
	r.barrier.Wait()
	r.depart(t, round)
}

func (r *referee) arrive(t *scenario.T, round int) {
	r.client.Step(t, "calls Wait%s", r.in(round))
	r.calls.Add(1)
}

func (r *referee) depart(t *scenario.T, round int) {
	if arrived := r.calls.Load() - (round-1)*r.n; arrived < r.n {
		t.Breaks(nobodyEarly, "%s left the barrier%s when only %d of the %d goroutines had reached it.", t.Name(), r.in(round), arrived, r.n)
	}
	r.returns.Add(1)
}

func (r *referee) settled(t *scenario.T) {
	const text = "All had reached the barrier%s, but it left %s waiting."
	full := r.calls.Load() / r.n
	switch waiting := full*r.n - r.returns.Load(); {
	case waiting <= 0:
	case full < r.rounds: // the calls of the next round might free them, and hide it
		t.Breaks(allLeave, text, r.in(full), drive.Count(waiting, "goroutine"))
	default:
		r.client.Stuck(t, text, r.in(full), drive.Count(waiting, "goroutine"))
	}
}

// in names the round, if there is more than one.
func (r *referee) in(round int) string {
	if r.rounds == 1 {
		return ""
	}
	return scenario.Sprintf(" in round %d", round)
}
