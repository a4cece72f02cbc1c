package explore

import (
	"iter"
	"slices"

	"turnstile/harness/internal/vm"
)

// A run that goes on for ever is a fault only if it is fair, and three rules say what that means.
//
//   - A move that a goroutine is offered again and again, it makes again and again. That covers a
//     goroutine that stays runnable, and one that contends for a mutex.
//   - Chance is fair in each state: if a goroutine draws a number or picks a ready case in one state
//     again and again, every outcome comes there. So what ends with probability 1 is no fault.
//   - A timer must fire only if one arming of it lasts. One that is made or reset in each lap may never.
//
// The first is a Streett condition and the second makes a component an end component, as in a Markov
// decision process. Both are met by cutting away what breaks them, and splitting what is left.

// obligation is a move's label, with the class of the goroutine that it is offered to.
type obligation uint64

// mayBeFair rules out most components cheaply. It is false if each state offers a move that nobody makes
// anywhere in the component, which cannot be so if nothing leads out of it. Labels are only hashed into a set
// of 256 bits, so true proves nothing.
func (c *cycles) mayBeFair(set component) bool {
	var made [4]uint64
	for _, e := range c.inner(set) {
		made[e.label>>30] |= 1 << (e.label % 64)
	}
	neverMade := func(e edge) bool { return e.label&vm.ByTimer == 0 && made[e.label>>30]>>(e.label%64)&1 == 0 }
	return slices.ContainsFunc(set.states, func(id uint32) bool { return !slices.ContainsFunc(c.edgesOf(id), neverMade) })
}

// fairCore looks within a component for one in which a fair run can stay without a banned step.
func (c *cycles) fairCore(states []uint32, banned vm.Effects) (component, bool) {
	whole := component{states: states, banned: banned, avoided: map[draw]bool{}}
	// A random walk loses only one state to each cut, which would take quadratic time.
	const anyway, perState = 20_000_000, 200 // how many states may be visited
	allowance := anyway + perState*len(states)
	for parts := c.split(whole); len(parts) > 0; parts = parts[1:] {
		allowance -= len(parts[0].states)
		if allowance < 0 {
			c.sampled = true // a cycle is not ruled out, so there can be no proof
			break
		}
		set := c.enclose(parts[0])
		if c.avoidLeavingDraws(set) {
			parts = append(parts, c.split(set)...)
			continue
		}
		c.classify(set)
		effects, _ := c.effectsWithin(set)
		fair := set
		fair.states = slices.DeleteFunc(slices.Clone(set.states), func(id uint32) bool {
			return slices.ContainsFunc(c.edgesOf(id), func(e edge) bool {
				_, met := slices.BinarySearch(c.met, c.obligation(id, e))
				return !met && !c.mayNeverFire(e, effects)
			})
		})
		if len(fair.states) == len(set.states) {
			return set, true
		}
		parts = append(parts, c.split(fair)...)
	}
	return component{}, false
}

// avoidLeavingDraws takes out of a set each draw with an outcome that leaves it, and reports whether
// that has cost the set an edge.
func (c *cycles) avoidLeavingDraws(set component) (changed bool) {
	for _, id := range set.states {
		edges := c.edgesOf(id)
		for _, e := range edges {
			if e.label&vm.ByChance == 0 || c.within(set, id, e) {
				continue
			}
			if slices.ContainsFunc(edges, func(other edge) bool {
				return other.mover == e.mover && other.label&vm.ByChance != 0 && c.within(set, id, other)
			}) {
				set.avoided[draw{id, e.mover}], changed = true, true
			}
		}
	}
	return changed
}

// mayNeverFire reports whether a move fires a timer that a component with the given effects may keep
// replacing. The graph does not know which timer is which, so the witness has the last word.
func (c *cycles) mayNeverFire(e edge, effects vm.Effects) bool {
	return e.label&vm.ByTimer != 0 && effects&vm.Armed != 0 && !slices.Contains(c.lasting, e.label)
}

// classify works out who is who in a component. Symmetry renumbers the goroutines along each edge, so
// two pairs of a state and a goroutine's number are put in one class if edges lead from one to the other.
// It then lists in c.met the obligations that some edge of the component meets.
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
	c.met = c.met[:0]
	for id, e := range c.inner(set) {
		c.met = append(c.met, c.obligation(id, e))
	}
	slices.Sort(c.met)
	c.met = slices.Compact(c.met)
}

// inner yields the edges within a component, each with the state that it starts from.
func (c *cycles) inner(set component) iter.Seq2[uint32, edge] {
	return func(yield func(uint32, edge) bool) {
		for _, id := range set.states {
			for _, e := range c.edgesOf(id) {
				if c.within(set, id, e) && !yield(id, e) {
					return
				}
			}
		}
	}
}

// class finds the class of a goroutine in a state, in the union-find forest that classify has built.
func (c *cycles) class(id uint32, goroutine int) uint32 {
	i := c.offset[id-c.roundStart] + uint32(goroutine)
	for c.classes[i] != i {
		c.classes[i] = c.classes[c.classes[i]]
		i = c.classes[i]
	}
	return i
}

func (c *cycles) obligation(id uint32, e edge) obligation {
	return obligation(c.class(id, int(e.mover)))<<32 | obligation(e.label)
}

// resting lists the goroutines of a state that take no step in the component that was last classified.
func (c *cycles) resting(id uint32) (goroutines []int) {
	for goroutine := range int(c.nodes[id].goroutines) {
		class := obligation(c.class(id, goroutine))
		i, _ := slices.BinarySearch(c.met, class<<32)
		if i == len(c.met) || c.met[i]>>32 != class {
			goroutines = append(goroutines, goroutine)
		}
	}
	return goroutines
}
