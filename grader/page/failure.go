package page

import (
	"fmt"
	"slices"

	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

// failure is a failed check with all that the template and the player need.
type failure struct {
	trace.Failure
	Replay string
	Play   *play
}

// play is the player's input.
type play struct {
	*trace.Trace
	Graph []edge `json:"graph,omitempty"`
}

// edge is an arrow of the resource-allocation graph, to a resource that goroutines wait for or from
// one that they hold.
type edge struct {
	Goroutines string `json:"goroutines"`
	Resource   string `json:"resource"`
	Held       bool   `json:"held,omitempty"`
	InCycle    bool   `json:"in_cycle,omitempty"`
}

func failures(s Submission, e Exercise) []failure {
	var all []failure
	for _, f := range trace.Ranked(e.Failures) {
		view := failure{Failure: f}
		if t := f.Trace; t != nil {
			view.Replay = t.Replay(trace.Options{Command: s.Command, Path: s.Path})
			view.Play = &play{Trace: t}
			if f.Fault == fault.Deadlock {
				view.Play.Graph = graph(t)
			}
		}
		all = append(all, view)
	}
	return all
}

// maxEdges keeps a graph legible. The cycle comes first, so it is cut last.
const maxEdges = 24

// graph returns the resource-allocation graph of a deadlock.
func graph(t *trace.Trace) []edge {
	var edges []edge
	add := func(names, resource string, held, inCycle bool) {
		drawn := slices.ContainsFunc(edges, func(e edge) bool { return e.Goroutines == names && e.Resource == resource && e.Held == held })
		if resource != "" && !drawn && len(edges) < maxEdges {
			edges = append(edges, edge{names, resource, held, inCycle})
		}
	}
	cycle := t.Cycle()
	for i, w := range cycle {
		add(t.Name(w.Goroutine), w.For, false, true)
		add(t.Name(cycle[(i+1)%len(cycle)].Goroutine), w.For, true, true)
	}
	holdsSomething := func(goroutine int) bool {
		return slices.ContainsFunc(t.Waits, func(w trace.Wait) bool { return slices.Contains(w.HeldBy, goroutine) })
	}
	// Those who wait together share a node, unless one of them is a holder too.
	for _, crowd := range t.Crowds() {
		var others []int
		for _, g := range crowd.Members {
			if holdsSomething(g) {
				add(t.Name(g), crowd.For, false, false)
			} else {
				others = append(others, g)
			}
		}
		if len(others)+crowd.Unlisted > 0 {
			add(sharedNode(t, crowd, others), crowd.For, false, false)
		}
		for _, holder := range crowd.HeldBy {
			add(t.Name(holder), crowd.For, true, false)
		}
	}
	return edges
}

// sharedNode names the node for some members of a crowd, and for all that the trace only counts.
func sharedNode(t *trace.Trace, crowd trace.Crowd, members []int) string {
	switch {
	case crowd.Unlisted == 0:
		return t.Names(members)
	case len(members) == 0:
		return fmt.Sprintf("%d more like %s", crowd.Unlisted, t.Name(crowd.Goroutine))
	}
	return fmt.Sprintf("%s and %d more", t.Name(members[0]), len(members)-1+crowd.Unlisted)
}
