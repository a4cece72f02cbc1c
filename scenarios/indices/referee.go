package indices

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

// The promises of Process.
var (
	exactlyOnce   = scenario.Promise{Clause: "each index is done exactly once", Fault: fault.Safety}
	waitsForAll   = scenario.Promise{Clause: "Process returns after all the work", Fault: fault.Safety}
	withinWorkers = scenario.Promise{Clause: "no more calls of work run at once than there are workers", Fault: fault.Safety}
	noIdleWorker  = scenario.Promise{Clause: "slow work holds up no other index", Fault: fault.NeedlessWait}
)

// job is the referee of one call of Process.
type job struct {
	process Family
	client  *drive.Client
	workers int
	indices []index
	calling scenario.Counter // 1 while Process has been called and has not returned
	running scenario.Counter // calls of work
	resume  scenario.Gate
}

type index struct {
	stuck             bool // a script holds it up until the job's gate opens
	started, finished scenario.Counter
	result            bool // plain, so that a missing hand-over is a race
}

func (f Family) newJob(c *drive.Client, n, workers int) *job {
	j := &job{process: f, client: c, workers: workers, indices: make([]index, n)}
	c.OnSettle(j.settled)
	return j
}

func (j *job) run(t *scenario.T) {
	j.client.Step(t, "calls Process(%d, %d, work)", len(j.indices), j.workers)
	j.calling.Store(1)
	j.process(len(j.indices), j.workers, func(i int) { j.work(t, i) })
	j.calling.Store(0)
	for i := range j.indices {
		switch index := &j.indices[i]; {
		case index.started.Load() == 0:
			t.Breaks(waitsForAll, "Process returned, but work(%d) had not been called.", i)
		case index.finished.Load() == 0 || !index.result:
			t.Breaks(waitsForAll, "Process returned while work(%d) was still running.", i)
		}
	}
}

func (j *job) work(t *scenario.T, i int) {
	t.Note("starts work(%d)", i)
	if i < 0 || i >= len(j.indices) {
		t.Breaks(exactlyOnce, "work(%d) was called, but n is %d.", i, len(j.indices))
	}
	index := &j.indices[i]
	if index.started.Add(1) > 1 {
		t.Breaks(exactlyOnce, "work(%d) was called twice.", i)
	}
	if running := j.running.Add(1); running > j.workers {
		t.Breaks(withinWorkers, "With work(%d), %d calls of work were running at once, but workers is %d.", i, running, j.workers)
	}
	if index.stuck {
		j.resume.Wait()
	}
	j.client.Step(t, "finishes work(%d)", i)
	index.result = true
	j.running.Add(-1)
	index.finished.Store(1)
}

// settled checks that no worker is idle while an index is left. At a settle, every call of work that is
// still running is one that the test holds up.
func (j *job) settled(t *scenario.T) {
	switch running := j.running.Load(); {
	case j.calling.Load() == 0 || running == j.workers:
	case running == 0:
		j.client.Stuck(t, "Process was left waiting, although none of its work was running.")
	default:
		for i := range j.indices {
			if j.indices[i].started.Load() == 0 {
				t.Breaks(noIdleWorker, "Nobody started work(%d), although only %d of the %d workers had anything to do.", i, running, j.workers)
			}
		}
	}
}
