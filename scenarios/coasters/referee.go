package coasters

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	sequence   = scenario.Promise{Clause: "each call runs its callbacks in order", Fault: fault.Safety}
	boarding   = scenario.Promise{Clause: "exactly a carful boards between load and run", Fault: fault.Safety}
	unboarding = scenario.Promise{Clause: "the same riders unboard between unload and the next load", Fault: fault.Safety}
	prompt     = scenario.Promise{Clause: "a trip with enough riders needs no later call", Fault: fault.NeedlessWait}
)

// track is the referee of a car.
type track struct {
	client               *drive.Client
	solution             Car
	seats                int
	boards, unboards     *drive.Callback
	loads, runs, unloads *drive.Callback

	vacant   scenario.Counter // seats on which no board has started, since the end of the load
	aboard   scenario.Counter // riders between the end of their board and the end of their unboard
	unloaded scenario.Counter // 1 from the end of an unload until the next load
	moved    bool             // plain, so that a missing hand-over is a race: the car writes it, and riders read it
}

func (f Family) newTrack(c *drive.Client, seats int) *track {
	k := &track{
		client: c, solution: f(seats), seats: seats,
		boards: c.NewCallback("board"), unboards: c.NewCallback("unboard"),
		loads: c.NewCallback("load"), runs: c.NewCallback("run"), unloads: c.NewCallback("unload"),
	}
	c.OnSettle(k.settled)
	return k
}

func (k *track) ride(t *scenario.T) {
	k.client.Step(t, "calls Ride")
	board, unboard := k.boards.Lend(), k.unboards.Lend()
	k.solution.Ride(func() {
		board.Start(t)
		if k.vacant.Add(-1) < 0 || k.moved {
			t.Breaks(boarding, "A rider started to board, although no load had left a seat for it.")
		}
		board.Finish(t)
		k.aboard.Add(1)
	}, func() {
		unboard.Start(t)
		switch {
		case !board.Finished():
			t.Breaks(sequence, "A rider started to unboard without having boarded.")
		case k.unloaded.Load() == 0 || !k.moved:
			t.Breaks(unboarding, "A rider started to unboard before the unload of its trip had finished.")
		}
		unboard.Finish(t)
		k.aboard.Add(-1)
	})
	board.Reclaim(t)
	unboard.Reclaim(t)
}

func (k *track) trip(t *scenario.T) {
	k.client.Step(t, "calls Run")
	load, run, unload := k.loads.Lend(), k.runs.Lend(), k.unloads.Lend()
	k.solution.Run(func() {
		load.Start(t)
		if aboard := k.aboard.Load(); aboard > 0 {
			t.Breaks(unboarding, "The car started to load with %s of the last trip still aboard.", drive.Count(aboard, "rider"))
		}
		k.unloaded.Store(0)
		load.Finish(t)
		k.moved = false
		k.vacant.Store(k.seats)
	}, func() {
		run.Start(t)
		switch aboard := k.aboard.Load(); {
		case !load.Finished():
			t.Breaks(sequence, "The car started to run before it had loaded.")
		case aboard < k.seats:
			t.Breaks(boarding, "The car started to run with %s aboard, but it has %s.", drive.Count(aboard, "rider"), drive.Count(k.seats, "seat"))
		}
		k.moved = true
		run.Finish(t)
	}, func() {
		unload.Start(t)
		if !run.Finished() {
			t.Breaks(sequence, "The car started to unload before it had run.")
		}
		unload.Finish(t)
		k.moved = true
		k.unloaded.Store(1)
	})
	load.Reclaim(t)
	run.Reclaim(t)
	unload.Reclaim(t)
}

func (k *track) settled(t *scenario.T) {
	held := k.boards.Running() + k.unboards.Running() + k.loads.Running() + k.runs.Running() + k.unloads.Running()
	switch aboard := k.aboard.Load(); {
	case held > 0:
	case k.unloaded.Load() == 1 && aboard > 0:
		t.Breaks(prompt, "%s stayed aboard, although the car had unloaded.", drive.Count(aboard, "rider"))
	case k.unboards.Lingering() > 0:
		t.Breaks(prompt, "A Ride had not returned, although its rider had unboarded.")
	case k.unloads.Lingering() > 0:
		t.Breaks(prompt, "Run had not returned, although all its riders had unboarded.")
	case k.unloads.Waiting() > 0 && aboard+k.boards.Waiting() >= k.seats:
		t.Breaks(prompt, "The car stood still, with %s for its %s.", drive.Count(aboard+k.boards.Waiting(), "rider"), drive.Count(k.seats, "seat"))
	}
}
