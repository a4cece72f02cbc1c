package indices

import "turnstile/harness/scenario"

// job is one call of Process.
type job struct {
	workers  int
	indices  []index
	running  scenario.Counter
	returned scenario.Counter
	resume   scenario.Gate
}

type index struct {
	stuck             bool
	started, finished scenario.Counter
	result            bool // plain, so that a missing hand-over is a race
}

func newJob(n, workers int) *job { return &job{workers: workers, indices: make([]index, n)} }

func (j *job) start(t *scenario.T, name string, process Family, stuck []int) {
	for _, i := range stuck {
		j.indices[i].stuck = true
	}
	t.Go(name, func(t *scenario.T) { j.run(t, process) })
}

func (j *job) run(t *scenario.T, process Family) {
	t.Step("calls Process(%d, %d, work)", len(j.indices), j.workers)
	process(len(j.indices), j.workers, func(i int) { j.work(t, i) })
	for i := range j.indices {
		switch index := &j.indices[i]; {
		case index.started.Load() == 0:
			t.Failf("Process returned, but work(%d) had not been called.", i)
		case index.finished.Load() == 0 || !index.result:
			t.Failf("Process returned while work(%d) was still running.", i)
		}
	}
	j.returned.Store(1)
}

func (j *job) work(t *scenario.T, i int) {
	t.Note("starts work(%d)", i)
	if i < 0 || i >= len(j.indices) {
		t.Failf("work(%d) was called, but n is %d.", i, len(j.indices))
	}
	index := &j.indices[i]
	if index.started.Add(1) > 1 {
		t.Failf("work(%d) was called twice.", i)
	}
	if running := j.running.Add(1); running > j.workers {
		t.Failf("With work(%d), %d calls of work were running at once, but workers is %d.", i, running, j.workers)
	}
	if index.stuck {
		j.resume.Wait()
	}
	t.Step("finishes work(%d)", i)
	index.result = true
	j.running.Add(-1)
	index.finished.Store(1)
}

func (j *job) unstarted() (int, bool) {
	for i := range j.indices {
		if j.indices[i].started.Load() == 0 {
			return i, true
		}
	}
	return 0, false
}
