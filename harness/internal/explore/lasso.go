package explore

import (
	"slices"

	"turnstile/harness/internal/vm"
)

// walk is a path through a fair component, on its way to becoming a fair cycle.
type walk struct {
	*cycles
	set  component
	at   uint32
	path []uint32
	// names holds each goroutine's ID at the start of the walk, or -1 if it was born since.
	names []int
	owed  []offer        // moves that fairness still requires of the walk
	paid  map[offer]bool // those that it has made, or has tried to
}

// offer is a move that a goroutine has been offered.
type offer struct {
	name  int
	label uint32
}

// lasso returns a cycle through one state of a fair component, in which every move that is offered is
// also made, and every timer that the component can restart is restarted.
func (c *cycles) lasso(set component, start uint32) []uint32 {
	const longest = 20_000 // steps, after which the walk goes home whatever it still owes
	w := &walk{cycles: c, set: set, at: start, paid: map[offer]bool{}}
	for id := range int(c.nodes[start].goroutines) {
		w.names = append(w.names, id)
	}
	w.incur()
	w.rearm()
	for len(w.owed) > 0 || w.at != start {
		if len(w.owed) == 0 || len(w.path) > longest {
			if w.at == start {
				break
			}
			w.goTo(-1, func(_ int, e edge) bool { return e.to == start })
			continue
		}
		next := w.owed[0]
		w.owed = w.owed[1:]
		if w.paid[next] {
			continue
		}
		if goroutine := slices.Index(w.names, next.name); goroutine >= 0 {
			w.goTo(goroutine, func(id int, e edge) bool { return int(e.mover) == id && e.label == next.label })
		}
		w.paid[next] = true
	}
	return w.path
}

// rearm makes each move of the component that sets a timer going.
func (w *walk) rearm() {
	var labels []uint32
	for _, e := range w.inner(w.set) {
		if e.effects&vm.Armed != 0 && !slices.Contains(labels, e.label) {
			labels = append(labels, e.label)
		}
	}
	for _, label := range labels {
		w.goTo(-1, func(_ int, e edge) bool { return e.effects&vm.Armed != 0 && e.label == label })
	}
}

// incur notes the moves that are offered where the walk is now.
func (w *walk) incur() {
	for _, e := range w.edgesOf(w.at) {
		offered := offer{w.names[e.mover], e.label}
		if offered.name >= 0 && !w.paid[offered] && !slices.Contains(w.owed, offered) {
			w.owed = append(w.owed, offered)
		}
	}
}

// take follows one edge of the state where the walk is.
func (w *walk) take(move uint32) {
	e := w.edgesOf(w.at)[move]
	w.paid[offer{w.names[e.mover], e.label}] = true
	names := make([]int, w.nodes[e.to].goroutines)
	for id := range names {
		names[id] = -1
		if former := w.renumberings.former(e.renumbering, id); former < len(w.names) {
			names[id] = w.names[former]
		}
	}
	w.at, w.names, w.path = e.to, names, append(w.path, move)
	w.incur()
}

// goTo takes the shortest way that ends with a wanted edge. It tells wanted the ID that the given
// goroutine has by then. That goroutine is -1 if the mover does not matter.
func (w *walk) goTo(goroutine int, wanted func(id int, e edge) bool) {
	type place struct {
		state     uint32
		goroutine int
	}
	places, links := []place{{w.at, goroutine}}, []link{{}}
	seen := map[place]bool{places[0]: true}
	for i := 0; i < len(places); i++ {
		from := places[i]
		for move, e := range w.edgesOf(from.state) {
			if !w.within(w.set, from.state, e) {
				continue
			}
			if wanted(from.goroutine, e) {
				for _, move := range append(pathTo(links, uint32(i)), uint32(move)) {
					w.take(move)
				}
				return
			}
			to := place{e.to, -1}
			for id := range int(w.nodes[e.to].goroutines) {
				if w.renumberings.former(e.renumbering, id) == from.goroutine {
					to.goroutine = id
				}
			}
			if !seen[to] {
				seen[to] = true
				places, links = append(places, to), append(links, link{uint32(i), uint32(move)})
			}
		}
	}
}
