package explore

import (
	"cmp"
	"slices"

	"turnstile/harness/internal/vm"
)

// cycles finds the parts of a graph in which a run can stay for ever. It covers the states of the
// current round, and its slices are indexed from the first of them.
type cycles struct {
	*graph
	marks   []mark
	regions uint32       // how many sets have been numbered
	offset  []uint32     // of a state's goroutines among those of its component
	classes []uint32     // the union-find forest of classify
	met     []obligation // sorted
	lasting []uint32     // the labels of timers whose arming is known to outlast the present suspect
}

// mark is what is noted of one state.
type mark struct {
	region uint32 // which set it is in
	low    uint32 // for Tarjan's algorithm: 0 until the state is met, then the lowest open one that it reaches, then done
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

// done is the low mark of a state whose part is complete.
const done = ^uint32(0)

func newCycles(g *graph) *cycles {
	n := len(g.nodes) - int(g.roundStart)
	return &cycles{graph: g, marks: makeTable[mark](n), offset: makeTable[uint32](n)}
}

// enclose marks the states of a set with a new region, so that within can tell at once which edges stay
// in it. That holds until one of its states is enclosed again.
func (c *cycles) enclose(set component) component {
	c.regions++
	for _, id := range set.states {
		c.marks[id-c.roundStart] = mark{region: c.regions}
	}
	set.region = c.regions
	return set
}

// within reports whether an edge from a state counts, and stays in the set.
func (c *cycles) within(set component, from uint32, e edge) bool {
	i := e.to - c.roundStart
	return int(i) < len(c.marks) && c.marks[i].region == set.region && e.effects&set.banned == 0 &&
		(len(set.avoided) == 0 || e.label&vm.ByChance == 0 || !set.avoided[draw{from, e.mover}])
}

// split returns the strongly connected parts of a set that hold a cycle. The states of the set and of
// each part are in ascending order, and so are the parts, by their first states.
func (c *cycles) split(set component) []component {
	return c.splitKeeping(set, func(component) bool { return true })
}

// splitKeeping is split for only the parts that keep accepts. It asks about each part as soon as it has
// found it, while that is in the processor's cache. Keep may enclose the part.
func (c *cycles) splitKeeping(set component, keep func(part component) bool) []component {
	t := tarjan{cycles: c, set: c.enclose(set), keep: keep}
	// Most edges lead to later states. Going backwards finds those done already, so the search stays
	// shallow, and reads memory that lies close together.
	for _, root := range slices.Backward(set.states) {
		if c.marks[root-c.roundStart] == (mark{region: t.set.region}) {
			t.search(root)
		}
	}
	slices.SortFunc(t.parts, func(a, b component) int { return cmp.Compare(a.states[0], b.states[0]) })
	return t.parts
}

// tarjan is Tarjan's depth-first search for strongly connected parts. It keeps its own stack, because a
// path may be millions of states long.
type tarjan struct {
	*cycles
	set   component
	path  []visit
	open  []uint32 // the states that have been met, and are in no part yet
	keep  func(component) bool
	parts []component
}

// visit is a state on the path of the search.
type visit struct {
	id     uint32
	number uint32 // its place among the open states, from 1
	edges  []edge // that are yet to be followed
	loops  bool   // it has an edge to itself
}

func (t *tarjan) low(id uint32) *uint32 { return &t.marks[id-t.roundStart].low }

func (t *tarjan) enter(id uint32) {
	t.open = append(t.open, id)
	*t.low(id) = uint32(len(t.open))
	t.path = append(t.path, visit{id: id, number: *t.low(id), edges: t.edgesOf(id)})
}

func (t *tarjan) search(root uint32) {
	t.enter(root)
	for len(t.path) > 0 {
		v := &t.path[len(t.path)-1]
		if next, found := t.advance(v); found {
			t.enter(next)
			continue
		}
		if *t.low(v.id) == v.number {
			t.closePart(v)
		}
		t.path = t.path[:len(t.path)-1]
	}
}

// advance follows the edges of a visit up to the first that leads to a new state. That edge stays, so
// that what the search finds beyond it is taken in afterwards.
func (t *tarjan) advance(v *visit) (next uint32, found bool) {
	low := t.low(v.id)
	for i, e := range v.edges {
		if !t.within(t.set, v.id, e) {
			continue
		}
		if *t.low(e.to) == 0 {
			v.edges = v.edges[i:]
			return e.to, true
		}
		*low = min(*low, *t.low(e.to))
		v.loops = v.loops || e.to == v.id
	}
	return 0, false
}

// closePart takes the open states from a visit's on as one part.
func (t *tarjan) closePart(v *visit) {
	states := t.open[v.number-1:]
	t.open = t.open[:v.number-1]
	for _, id := range states {
		*t.low(id) = done
	}
	if len(states) == 1 && !v.loops {
		return
	}
	slices.Sort(states)
	part := component{states: states, banned: t.set.banned, avoided: t.set.avoided}
	if t.keep(part) {
		part.states = slices.Clone(states)
		t.parts = append(t.parts, part)
	}
}

// effectsWithin returns the effects of the edges within a component, and whether any edge leaves it.
func (c *cycles) effectsWithin(set component) (effects vm.Effects, leaves bool) {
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
