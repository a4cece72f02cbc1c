package rings

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	order  = scenario.Promise{Clause: "the acts run one at a time, in order", Fault: fault.Safety}
	prompt = scenario.Promise{Clause: "Do waits only for the turns before its own", Fault: fault.NeedlessWait}
)

// ring is the referee of a ring.
type ring struct {
	client   *drive.Client
	solution Ring
	acts     *drive.Callback
	turn     scenario.Counter
	waiting  []scenario.Counter // by id: 1 from its call until its act starts
	acted    bool               // plain, so that a missing hand-over is a race
}

func (f Family) newRing(c *drive.Client, n int) *ring {
	r := &ring{client: c, solution: f(n), acts: c.NewCallback("act"), waiting: make([]scenario.Counter, n)}
	c.OnSettle(r.settled)
	return r
}

func (r *ring) do(t *scenario.T, id int) {
	r.client.Step(t, "calls Do(%d)", id)
	r.waiting[id].Store(1)
	act := r.acts.Lend()
	r.solution.Do(id, func() {
		act.Start(t)
		r.waiting[id].Store(0)
		switch turn := r.turn.Load(); {
		case r.acts.Running() > 1:
			t.Breaks(order, "The act of %d started while that of %d was still running.", id, turn)
		case turn != id:
			t.Breaks(order, "The act of %d started, although it was the turn of %d.", id, turn)
		}
		act.Finish(t)
		r.acted = true
		r.turn.Store((id + 1) % len(r.waiting))
	})
	act.Reclaim(t)
}

func (r *ring) settled(t *scenario.T) {
	if r.acts.Lingering() > 0 {
		t.Breaks(prompt, "A call of Do had not returned, although its act had finished.")
	}
	if turn := r.turn.Load(); r.waiting[turn].Load() > 0 {
		t.Breaks(prompt, "Do(%d) was left waiting, although its turn had come.", turn)
	}
}
