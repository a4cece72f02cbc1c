package pots

import (
	"turnstile/harness/fault"
	"turnstile/harness/scenario"
	"turnstile/scenarios/drive"
)

var (
	stocked  = scenario.Promise{Clause: "nobody takes from an empty pot", Fault: fault.Safety}
	onDemand = scenario.Promise{Clause: "the pot is refilled only when it is empty and more is wanted", Fault: fault.Safety}
	prompt   = scenario.Promise{Clause: "a diner waits only for a refill, and the cook only for a diner", Fault: fault.NeedlessWait}
)

// pot is the referee of a pot.
type pot struct {
	client         *drive.Client
	solution       Pot
	servings       int
	takes, refills *drive.Callback
	left           scenario.Counter // servings that no take has started on
	cooked         bool             // plain, so that a missing hand-over is a race
	ladle          *scenario.Gate   // if not nil, it holds the takes
}

func (f Family) newPot(c *drive.Client, servings int) *pot {
	p := &pot{client: c, solution: f(servings), servings: servings, takes: c.NewCallback("take"), refills: c.NewCallback("refill")}
	c.OnSettle(p.settled)
	return p
}

func (p *pot) eat(t *scenario.T) {
	p.client.Step(t, "calls Eat")
	take := p.takes.Lend()
	p.solution.Eat(func() {
		take.Start(t)
		if p.left.Add(-1) < 0 || !p.cooked {
			t.Breaks(stocked, "A take started, although the pot was empty.")
		}
		if p.ladle != nil {
			p.ladle.Wait()
		}
		take.Finish(t)
	})
	take.Reclaim(t)
}

func (p *pot) cook(t *scenario.T) {
	p.client.Step(t, "calls Cook")
	refill := p.refills.Lend()
	p.solution.Cook(func() {
		refill.Start(t)
		switch left := p.left.Load(); {
		case left > 0:
			t.Breaks(onDemand, "A refill started with %s still in the pot.", drive.Count(left, "serving"))
		case p.takes.Running() > 0:
			t.Breaks(onDemand, "A refill started while a serving was still being taken.")
		case p.takes.Waiting() == 0:
			t.Breaks(onDemand, "A refill started, although no Eat wanted a serving.")
		}
		refill.Finish(t)
		p.cooked = true
		p.left.Add(p.servings)
	})
	refill.Reclaim(t)
}

func (p *pot) settled(t *scenario.T) {
	switch hungry, left := p.takes.Waiting(), p.left.Load(); {
	case p.takes.Running()+p.refills.Running() > 0:
	case p.takes.Lingering() > 0:
		t.Breaks(prompt, "An Eat had not returned, although its take had finished.")
	case p.refills.Lingering() > 0:
		t.Breaks(prompt, "Cook had not returned, although its refill had finished.")
	case hungry > 0 && left > 0:
		t.Breaks(prompt, "%s stayed hungry with %s in the pot.", drive.Count(hungry, "diner"), drive.Count(left, "serving"))
	case hungry > 0 && p.refills.Waiting() > 0:
		t.Breaks(prompt, "The cook slept on, with %s waiting at the empty pot.", drive.Count(hungry, "diner"))
	}
}
