package pairs

import "turnstile/harness/scenario"

// side is a goroutine that another waits for.
type side struct {
	called scenario.Counter
	wrote  bool // plain, so that a missing hand-over is a race
}

func (s *side) arrive(t *scenario.T, method string) {
	t.Step("calls %s", method)
	s.wrote = true
	s.called.Store(1)
}

// expect checks, as the other side's call returns, that this side has made its own.
func (s *side) expect(t *scenario.T, returned, awaited string) {
	if s.called.Load() == 0 || !s.wrote {
		t.Failf("%s returned to %s before %s had been called.", returned, t.Name(), awaited)
	}
}
