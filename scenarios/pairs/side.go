package pairs

import (
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// side is what a referee knows of one of the two goroutines, each of which makes a single call.
type side struct {
	method           string
	called, returned scenario.Counter
	wrote            bool // plain, so that a missing hand-over is a race
}

// call makes the side's call.
func (s *side) call(t *scenario.T, c *drive.Client, method func()) {
	c.Step(t, "calls %s", s.method)
	s.wrote = true
	s.called.Store(1)
	method()
	s.returned.Store(1)
}

// expectCalled checks, as this side's call returns, that the other side has made its own.
func (s *side) expectCalled(t *scenario.T, other *side, promise scenario.Promise) {
	if other.called.Load() == 0 || !other.wrote {
		t.Breaks(promise, "%s returned to %s before %s had been called.", s.method, t.Name(), other.method)
	}
}

// expectNoWait checks, at a settle, that this side is not still waiting for a call that was made.
func (s *side) expectNoWait(t *scenario.T, c *drive.Client, other *side) {
	if s.waiting() && other.called.Load() == 1 {
		c.Stuck(t, "%s was left waiting, although %s had been called on the same value.", s.method, other.method)
	}
}

func (s *side) waiting() bool { return s.called.Load() > s.returned.Load() }
