package vm

import (
	"cmp"
	"math/bits"
	"slices"
)

// A goroutine can learn how far another has got without being ordered after it: from the length of a
// channel, a default case, a failed TryLock, or the item that others have left in a buffer. We call
// that a look. Footprints miss a race behind a look, because the first goroutine has synchronised
// again by then. So a program with a look also keeps a history, which is exact happens-before.
//
// Vector clocks would do that too, but they grow for ever, and no state would repeat. As in the
// Goldilocks race detector, the history instead says who is ordered after each access. The accesses
// that a goroutine makes between two points form an epoch. Each goroutine has the set of epochs that
// it comes after, and so has each key: a variable through which order passes, such as a mutex. To
// release adds the goroutine's set to the key's, and to acquire adds the key's to the goroutine's.
//
// The history stays finite because a later access replaces the ones that it comes after, an epoch that
// all goroutines come after is dropped, and epochs that are in all the same sets are merged.

// epochs is a set of epochs, each of which is a bit.
type epochs uint64

// history holds the accesses that have left the footprints, and could still race.
type history struct {
	on       bool // otherwise it is empty, and stays so
	used     epochs
	accesses []access
	keys     []key
}

// key is what has been released at an address.
type key struct {
	address Word
	after   epochs
}

// commonKey serves the models that name no key of their own.
const commonKey Word = 0

func (a access) in(set epochs) bool { return set>>a.epoch&1 != 0 }

func (h *history) reset(on bool) {
	*h = history{on: on, accesses: h.accesses[:0], keys: h.keys[:0]}
}

func (h *history) copyFrom(other *history) {
	h.on, h.used = other.on, other.used
	h.accesses, h.keys = append(h.accesses[:0], other.accesses...), append(h.keys[:0], other.keys...)
}

// released returns the set of the key at an address.
func (h *history) released(address Word) epochs {
	for _, k := range h.keys {
		if k.address == address {
			return k.after
		}
	}
	return 0
}

// replace sets the set of the key at an address.
func (h *history) replace(address Word, after epochs) {
	for i := range h.keys {
		if h.keys[i].address == address {
			h.keys[i].after = after
			return
		}
	}
	if after != 0 {
		h.keys = append(h.keys, key{address, after})
	}
}

// acquire orders g's future after all that has been released at an address.
func (h *history) acquire(g *Goroutine, address Word) {
	if len(h.keys) > 0 {
		g.after |= h.released(address)
	}
}

// release orders g's past before whoever acquires at an address later.
func (h *history) release(g *Goroutine, address Word) {
	if g.after != 0 {
		h.replace(address, h.released(address)|g.after)
	}
}

// order orders the past of one goroutine before the future of another.
func order(first, second *Goroutine) { second.after |= first.after }

// remember adds accesses that g has made to the history, as a new epoch.
func (m *Machine) remember(g *Goroutine, accesses ...access) {
	h := &m.history
	if ^h.used == 0 {
		m.compactHistory()
	}
	if ^h.used == 0 {
		m.abandonHistory()
	}
	if !h.on || len(accesses) == 0 {
		return
	}
	for _, a := range accesses {
		h.dropReplaced(a, g.after)
	}
	epoch := uint8(bits.TrailingZeros64(^uint64(h.used)))
	for _, a := range accesses {
		a.epoch = epoch
		h.accesses = append(h.accesses, a)
	}
	h.used |= 1 << epoch
	g.after |= 1 << epoch
}

// dropReplaced takes a's words out of the earlier accesses that it makes needless: whatever would race
// with one of those races with a too.
func (h *history) dropReplaced(a access, earlier epochs) {
	for i, b := range slices.Backward(h.accesses) {
		if !a.overlaps(b) || !b.in(earlier) || b.write && !a.write || a.atomic && !b.atomic {
			continue
		}
		h.accesses = slices.Delete(h.accesses, i, i+1)
		if b.start < a.start {
			h.accesses = append(h.accesses, b.part(b.start, a.start))
		}
		if a.end() < b.end() {
			h.accesses = append(h.accesses, b.part(a.end(), b.end()))
		}
	}
}

// orderAllBefore orders all that any goroutine has done so far before g's future.
func (m *Machine) orderAllBefore(g *Goroutine) {
	for _, other := range m.goroutines {
		other.touched = other.touched || len(other.footprint) > 0
		m.closeFootprint(other)
	}
	m.remember(g, m.orphans...)
	m.orphans = m.orphans[:0]
	g.after = m.history.used
}

// inhabited returns the epochs that still have an access.
func (h *history) inhabited() (set epochs) {
	for _, a := range h.accesses {
		set |= 1 << a.epoch
	}
	return set
}

// pendingEpochs returns the epochs that some goroutine could still race with.
func (m *Machine) pendingEpochs() epochs {
	behindAll := m.history.used
	for _, g := range m.goroutines {
		behindAll &= g.after
	}
	return m.history.inhabited() &^ behindAll
}

// compact drops the epochs that can race with nobody, merges those that are in the same sets, and
// numbers the rest in an order that depends only on those sets. It renumbers the goroutines' sets too.
func (h *history) compact(goroutines []epochs) {
	behindAll := h.used
	for _, after := range goroutines {
		behindAll &= after
	}
	live := h.inhabited() &^ behindAll
	h.accesses = slices.DeleteFunc(h.accesses, func(a access) bool { return !a.in(live) })

	var room [64]epochs
	classes := partition(room[:0])
	if live != 0 {
		classes = append(classes, live)
	}
	for _, after := range goroutines {
		classes = classes.split(after)
	}
	for _, k := range h.keys {
		classes = classes.split(k.after)
	}

	for i, after := range goroutines {
		goroutines[i] = classes.renumber(after)
	}
	for i, k := range h.keys {
		h.keys[i].after = classes.renumber(k.after)
	}
	for i, a := range h.accesses {
		h.accesses[i].epoch = uint8(slices.IndexFunc(classes, a.in))
	}
	h.keys = slices.DeleteFunc(h.keys, func(k key) bool { return k.after == 0 })
	h.used = 1<<len(classes) - 1
}

// partition divides epochs into classes, each of which is to become one epoch.
type partition []epochs

// split divides each class that has epochs both in and out of a set.
func (p partition) split(by epochs) partition {
	for i, class := range p {
		if inside := class & by; inside != 0 && inside != class {
			p[i] = inside
			p = append(p, class&^by)
		}
	}
	return p
}

// renumber returns the classes of a set that has been split by.
func (p partition) renumber(set epochs) (classes epochs) {
	for i, class := range p {
		if class&set != 0 {
			classes |= 1 << i
		}
	}
	return classes
}

// relocate moves the history to the addresses of a finished copy, and drops what is garbage there.
func (h *history) relocate(c *copier) {
	h.accesses = c.survivors(h.accesses[:0], h.accesses)
	kept := h.keys[:0]
	for _, k := range h.keys {
		if address, alive := c.known(k.address); alive {
			kept = append(kept, key{address, k.after})
		}
	}
	h.keys = kept
}

// canonicalise gives equal histories the same form.
func (h *history) canonicalise(goroutines []epochs) {
	slices.SortFunc(h.keys, func(a, b key) int { return cmp.Compare(a.address, b.address) })
	h.compact(goroutines)
	h.accesses = coalesce(h.accesses)
}

func (m *Machine) compactHistory() {
	sets := m.saver.sets[:0]
	for _, g := range m.goroutines {
		sets = append(sets, g.after)
	}
	m.history.compact(sets)
	for i, g := range m.goroutines {
		g.after = sets[i]
	}
	m.saver.sets = sets
}

func (h *history) large() bool {
	return bits.OnesCount64(uint64(h.used)) > maxEpochs || len(h.keys) > maxKeys || len(h.accesses) > maxRemembered
}

// shrinkHistory makes a large history as small as a saved state would have it, and gives it up if it
// is still large. A replay, which saves nothing, therefore gives it up at the same step as a search.
func (m *Machine) shrinkHistory() {
	h := &m.history
	m.compactHistory()
	if !h.large() {
		return
	}
	c := m.copyReachable()
	garbage := func(p Word) bool {
		_, alive := c.known(p)
		return !alive
	}
	h.accesses = slices.DeleteFunc(h.accesses, func(a access) bool { return garbage(a.start) })
	h.keys = slices.DeleteFunc(h.keys, func(k key) bool { return garbage(k.address) })
	m.compactHistory()
	if len(h.accesses) > maxRemembered {
		h.accesses = coalesce(h.accesses)
	}
	if h.large() {
		m.abandonHistory()
	}
}

// abandonHistory leaves races to the footprints, which costs the search its proof.
func (m *Machine) abandonHistory() {
	m.Effects |= Approximated
	m.history.reset(false)
	for _, g := range m.goroutines {
		g.after = 0
	}
}
