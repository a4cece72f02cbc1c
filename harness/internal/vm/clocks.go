package vm

import (
	"slices"

	"turnstile/harness/internal/code"
)

// A goroutine can learn that another has got somewhere without being ordered after it: from the
// length of a channel, a default case, a failed TryLock, or the item that is left for it. A race
// behind such a glance never shows in footprints, because the first access is out of its footprint
// by then. Vector clocks do show it, but only along one run.

// clocks follows what is ordered before what. In doubt it takes two accesses to be ordered. If it
// is nil, the methods that would change it do nothing.
type clocks struct {
	goroutines []clock // by ID
	posts      map[post]clock
	history    map[Word][]stamp // by word: its last write, and the reads since
	transfers  map[Word]int     // by the key of a channel's queue: its sends, or its receives
}

// clock says, for each goroutine, how many of its releases come before some event.
type clock []int32

// post is where one goroutine leaves its clock for others: a slot of a channel's buffer, the
// channel's closing, or the common post, which serves all else that synchronises.
type post struct {
	channel Word
	slot    int
}

var common post

func closing(channel Word) post { return post{channel, -1} }

// stamp is an access, with its goroutine's own time.
type stamp struct {
	access
	time int32
}

func newClocks() *clocks {
	return &clocks{posts: map[post]clock{}, history: map[Word][]stamp{}, transfers: map[Word]int{}}
}

func (c clock) join(other clock) clock {
	c = append(c, make(clock, max(0, len(other)-len(c)))...)
	for id, time := range other {
		c[id] = max(c[id], time)
	}
	return c
}

func (c clock) follows(s stamp) bool { return int(s.goroutine) < len(c) && s.time <= c[s.goroutine] }

func (c *clocks) of(g *Goroutine) clock {
	for id := len(c.goroutines); id <= g.ID; id++ {
		c.goroutines = append(c.goroutines, append(make(clock, id), 1))
	}
	return c.goroutines[g.ID]
}

// acquire orders g's future after all that has been released at a post.
func (c *clocks) acquire(g *Goroutine, at post) {
	if c != nil {
		now := c.of(g).join(c.posts[at])
		c.goroutines[g.ID] = now
	}
}

// release leaves g's past at a post.
func (c *clocks) release(g *Goroutine, at post) {
	if c != nil {
		c.posts[at] = c.posts[at].join(c.of(g))
		c.of(g)[g.ID]++
	}
}

// visit is acquire and then release.
func (c *clocks) visit(g *Goroutine, at post) {
	c.acquire(g, at)
	c.release(g, at)
}

// pass accounts for a point other than a select. Taking a lock orders nothing of g's past.
func (c *clocks) pass(g *Goroutine, in *code.Instr) {
	switch op := in.Op; {
	case c == nil, op == code.OpGo, op == code.OpClose, op == code.OpSync && in.Imm == 1:
	case op == code.OpAcquire, op == code.OpProbe:
		c.acquire(g, common)
	default:
		c.visit(g, common)
	}
}

// order puts the past of one goroutine before the future of another.
func (c *clocks) order(before, after *Goroutine) {
	if c != nil {
		now := c.of(after).join(c.of(before))
		c.goroutines[after.ID] = now
		c.of(before)[before.ID]++
	}
}

// transfer accounts for an item that g sends or receives on channel p, to or from a sleeping partner
// if there is one. As in Go's race detector, items of size zero all share one slot.
func (m *Machine) transfer(g, partner *Goroutine, p Word, arm *code.Case) {
	c, slots := m.clocks, int(m.channel(p)[chanCap])
	if c == nil {
		return
	}
	if slots == 0 {
		c.order(g, partner)
		c.order(partner, g)
		return
	}
	if arm.Type.Elem.Size == 0 {
		slots = 1
	}
	use := func(g *Goroutine, queue Word) {
		c.visit(g, post{p, c.transfers[queue] % slots})
		c.transfers[queue]++
	}
	if use(g, queueOf(p, arm.Send)); partner != nil {
		use(partner, queueOf(p, !arm.Send))
	}
}

// unordered lists the earlier accesses to a's words that nothing orders before it.
func (c *clocks) unordered(g *Goroutine, a access) (rivals []access) {
	for p := a.start; p < a.timedEnd(); p++ {
		for _, earlier := range c.history[p] {
			if !c.of(g).follows(earlier) {
				rivals = append(rivals, earlier.access)
			}
		}
	}
	return rivals
}

// remember adds a plain access to the history.
func (c *clocks) remember(g *Goroutine, a access) {
	for p := a.start; c != nil && p < a.timedEnd(); p++ {
		kept := slices.DeleteFunc(c.history[p], func(s stamp) bool { return a.write || !s.write && s.goroutine == a.goroutine })
		c.history[p] = append(kept, stamp{a, c.of(g)[g.ID]})
	}
}

// timedEnd leaves most of a bulk access out of the history.
func (a access) timedEnd() Word {
	const enough = 16
	return min(a.end(), a.start+enough)
}

// orderAllBefore orders all that any goroutine has done so far before g's future.
func (m *Machine) orderAllBefore(g *Goroutine) {
	if c := m.clocks; c != nil {
		c.of(g)
		for id := range c.goroutines {
			c.order(&Goroutine{ID: id}, g)
		}
	}
}
