package explore

import (
	"slices"

	"turnstile/harness/internal/vm"
)

// cycles finds the parts of a graph in which a run can stay for ever. It covers the states of the
// current round, and its slices are indexed from the first of them.
type cycles struct {
	*graph
	region  []uint32     // which set a state is in
	regions uint32       // how many sets have been numbered
	low     []uint32     // for Tarjan's algorithm: 0 before a state is met, done after
	offset  []uint32     // of a state's goroutines among those of its component
	classes []uint32     // the union-find forest of classify
	met     []obligation // sorted
	lasting []uint32     // the labels of timers whose arming is known to outlast the present suspect
}

// component is a strongly connected set of states with the edges among them that count.
type component struct {
	states  []uint32
	region  uint32
	banned  vm.Effects    // edges with these do not count
	avoided map[draw]bool // nor do the outcomes of these
}

// draw is the moves of one goroutine in one state that chance decides among.
type draw struct {
	state uint32
	mover uint16
}

const done = ^uint32(0)

func newCycles(g *graph) *cycles {
	n := len(g.nodes) - int(g.roundStart)
	return &cycles{graph: g, region: make([]uint32, n), low: make([]uint32, n), offset: make([]uint32, n)}
}

// enclose makes a set of states the one that edges are tested against.
func (c *cycles) enclose(set component) component {
	c.regions++
	for _, id := range set.states {
		c.region[id-c.roundStart] = c.regions
	}
	set.region = c.regions
	return set
}

// within reports whether an edge from a state counts, and stays in the set.
func (c *cycles) within(set component, from uint32, e edge) bool {
	i := e.to - c.roundStart
	return int(i) < len(c.region) && c.region[i] == set.region && e.effects&set.banned == 0 &&
		(len(set.avoided) == 0 || e.label&vm.ByChance == 0 || !set.avoided[draw{from, e.mover}])
}

// split returns the strongly connected parts of a set that hold a cycle, each in ascending order.
func (c *cycles) split(set component) (parts []component) {
	type visit struct {
		id, number uint32
		edges      []edge
		loops      bool
	}
	set = c.enclose(set)
	low := func(id uint32) *uint32 { return &c.low[id-c.roundStart] }
	for _, id := range set.states {
		*low(id) = 0
	}
	var path []visit
	var open []uint32
	enter := func(id uint32) {
		open = append(open, id)
		*low(id) = uint32(len(open))
		path = append(path, visit{id: id, number: *low(id), edges: c.edgesOf(id)})
	}
	for _, root := range set.states {
		if *low(root) == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := &path[len(path)-1]
			if len(v.edges) > 0 {
				e := v.edges[0]
				if c.within(set, v.id, e) {
					if *low(e.to) == 0 {
						enter(e.to)
						continue
					}
					*low(v.id), v.loops = min(*low(v.id), *low(e.to)), v.loops || e.to == v.id
				}
				v.edges = v.edges[1:]
				continue
			}
			if *low(v.id) == v.number {
				part := open[v.number-1:]
				for _, id := range part {
					*low(id) = done
				}
				if len(part) > 1 || v.loops {
					slices.Sort(part)
					parts = append(parts, component{states: slices.Clone(part), banned: set.banned, avoided: set.avoided})
				}
				open = open[:v.number-1]
			}
			path = path[:len(path)-1]
		}
	}
	return parts
}

// survey returns the effects of the edges within a component, and whether any edge leaves it.
func (c *cycles) survey(set component) (effects vm.Effects, leaves bool) {
	for _, id := range set.states {
		for _, e := range c.edgesOf(id) {
			if c.within(set, id, e) {
				effects |= e.effects
			} else {
				leaves = true
			}
		}
	}
	return effects, leaves
}
