package explore

import (
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/internal/vm"
)

// A run that goes on for ever is a fault only if it is fair: every move that a goroutine is offered
// again and again, it makes again and again. That covers a goroutine that stays runnable, one that
// contends for a mutex, a case of a select and an outcome of a random draw.

// examineCycles reports the gravest fair cycle of the round. It also returns a state of each
// component in which spinners keep a Settle waiting for ever.
func (g *graph) examineCycles() (failure *Failure, settled []uint32) {
	c := newCycles(g)
	var states []uint32
	for id := g.roundStart; int(id) < len(g.nodes); id++ {
		if !g.nodes[id].sampled { // a move that was left out might lead out of the cycle
			states = append(states, id)
		}
	}
	var worst fault.Kind
	var witness component
	for _, part := range c.split(states, 0) {
		whole := c.enclose(part, 0)
		effects, leaves := c.survey(whole)
		settling := g.nodes[part[0]].settling && effects&vm.Settled == 0
		if settling && !leaves {
			settled = append(settled, part[len(part)-1])
		}
		if settling && (g.MaySpin || !g.wants(fault.BusyWait)) {
			continue
		}
		if !c.mayBeFair(whole) {
			continue
		}
		core, fair := c.fairCore(part, vm.Progress)
		if !fair && effects&vm.Progress != 0 {
			core, fair = c.fairCore(part, 0)
		}
		if !fair {
			continue
		}
		kind := c.diagnose(core, settling, leaves)
		if worst == "" || gravity(kind) > gravity(worst) || kind == worst && core.states[0] < witness.states[0] {
			worst, witness = kind, core
		}
	}
	if worst == "" || !g.wants(worst) {
		return nil, settled
	}
	loop := c.lasso(c.enclose(witness.states, witness.banned))
	failure = g.failureAt(worst, witness.states[0], loop...)
	failure.Repeats = len(loop)
	return g.report(failure), settled
}

// mayBeFair rules out most components cheaply: in every state a move is offered that nobody makes.
func (c *cycles) mayBeFair(set component) bool {
	var made [4]uint64
	for _, e := range c.inner(set) {
		made[e.label>>30] |= 1 << (e.label % 64)
	}
	return slices.ContainsFunc(set.states, func(id uint32) bool {
		return !slices.ContainsFunc(c.edgesOf(id), func(e edge) bool { return made[e.label>>30]>>(e.label%64)&1 == 0 })
	})
}

// fairCore looks within a component for one in which a fair run can stay.
func (c *cycles) fairCore(states []uint32, banned vm.Effects) (component, bool) {
	for parts := c.split(states, banned); len(parts) > 0; parts = parts[1:] {
		set := c.enclose(parts[0], banned)
		c.classify(set)
		fair := slices.DeleteFunc(slices.Clone(set.states), func(id uint32) bool {
			return slices.ContainsFunc(c.edgesOf(id), func(e edge) bool {
				_, served := slices.BinarySearch(c.served, c.duty(id, e))
				return !served
			})
		})
		if len(fair) == len(set.states) {
			return set, true
		}
		parts = append(parts, c.split(fair, banned)...)
	}
	return component{}, false
}

// classify follows goroutines along the edges of a component, which renumber them. Two places are in
// one class if a goroutine can get from one to the other. It then lists the duties that are served.
func (c *cycles) classify(set component) {
	c.classes = c.classes[:0]
	for _, id := range set.states {
		c.offset[id-c.roundStart] = uint32(len(c.classes))
		for range c.nodes[id].goroutines {
			c.classes = append(c.classes, uint32(len(c.classes)))
		}
	}
	for id, e := range c.inner(set) {
		for goroutine := range int(c.nodes[e.to].goroutines) {
			if former := c.renumberings.former(e.renumbering, goroutine); former < int(c.nodes[id].goroutines) {
				a, b := c.class(id, former), c.class(e.to, goroutine)
				c.classes[max(a, b)] = min(a, b)
			}
		}
	}
	c.served = c.served[:0]
	for id, e := range c.inner(set) {
		c.served = append(c.served, c.duty(id, e))
	}
	slices.Sort(c.served)
	c.served = slices.Compact(c.served)
}

// inner yields the edges within a component, each with the state that it starts from.
func (c *cycles) inner(set component) func(yield func(uint32, edge) bool) {
	return func(yield func(uint32, edge) bool) {
		for _, id := range set.states {
			for _, e := range c.edgesOf(id) {
				if c.within(set, e) && !yield(id, e) {
					return
				}
			}
		}
	}
}

func (c *cycles) class(id uint32, goroutine int) uint32 {
	i := c.offset[id-c.roundStart] + uint32(goroutine)
	for c.classes[i] != i {
		c.classes[i] = c.classes[c.classes[i]]
		i = c.classes[i]
	}
	return i
}

// duty identifies a move and the class of the goroutine that it is offered to.
func (c *cycles) duty(id uint32, e edge) uint64 {
	return uint64(c.class(id, int(e.mover)))<<32 | uint64(e.label)
}

// takesSteps reports whether a goroutine takes any step in the component that was last classified.
func (c *cycles) takesSteps(id uint32, goroutine int) bool {
	class := uint64(c.class(id, goroutine))
	i, _ := slices.BinarySearch(c.served, class<<32)
	return i < len(c.served) && c.served[i]>>32 == class
}

// diagnose names the fault of a fair component. If escapable, some other schedule leads out of it.
func (c *cycles) diagnose(core component, settling, escapable bool) fault.Kind {
	id := core.states[0]
	first := c.nodes[id]
	effects, _ := c.survey(core)
	switch {
	case settling:
		return fault.BusyWait
	case first.required < 0 && (!c.Program || !escapable):
		return fault.Leak
	case effects&vm.Progress != 0:
		return fault.Starvation
	case !c.Program:
		return fault.Livelock
	case !escapable && effects&vm.Timed != 0 && !c.takesSteps(id, int(first.required)):
		return fault.Deadlock // main sleeps for ever, and a timer ticks on in the background
	}
	for goroutine := range int(first.goroutines) {
		if escapable && goroutine != int(first.required) && !c.takesSteps(id, goroutine) {
			return fault.Starvation
		}
	}
	return fault.Livelock
}
