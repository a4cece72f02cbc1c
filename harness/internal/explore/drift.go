package explore

import (
	"slices"

	"turnstile/harness/internal/vm"
)

// A growing counter keeps a cycle from closing: a goroutine may lose to its rivals in the same way
// for ever, and yet no state repeats. So this search builds a second graph, in which states that differ
// only in how far their counters have got are one. The first to be found stands for them all. A fair
// cycle of that graph is only a guess, and counts once it has really been run round and round.

// drift looks for a cycle that closes but for its counters.
func (s *search) drift(from origin, counters *vm.Counters, limit budget) (*Failure, error) {
	other := s.aside()
	other.minor = s.minor
	m := other.machine
	defer func() { s.machine.Work += m.Work }()
	m.Without |= vm.Symmetry // sorting goroutines by what they hold would mix them up as they count
	m.Load(from.state)
	if isVast(m) {
		return nil, nil
	}

	g := &graph{search: other, origin: from, drifts: true}
	numbers := map[vm.Hash]uint32{}
	var states []vm.State
	reach := func(by link) (id, renumbering uint32) {
		state, order := m.Save()
		hash := counters.Blur(m, state)
		id, known := numbers[hash]
		if !known {
			id = uint32(len(states))
			numbers[hash] = id
			states, g.links = append(states, slices.Clone(state)), append(g.links, by)
		}
		return id, g.renumberings.add(order)
	}

	reach(link{})
	var edges []edge
	for id := 0; id < len(states) && len(states) < limit.states && m.Work < limit.work && !isVast(m); id++ {
		m.Load(states[id])
		states[id], edges = nil, edges[:0]
		offers := m.Offers(other.moves[:0])
		n, moves := nodeOf(&offers)
		for i, move := range moves {
			m.Rewind()
			e := edge{label: m.Label(move), mover: uint16(move.Goroutine)}
			halt := m.Step(move)
			if m.Effects&vm.Learned != 0 {
				return nil, errLearned
			}
			if halt != nil { // the way to this state is a real one
				return g.failureAt(halt.Fault, uint32(id), uint32(i)), Trouble(halt)
			}
			e.effects, n.sampled = m.Effects, n.sampled || m.Effects&vm.Approximated != 0
			e.to, e.renumbering = reach(link{uint32(id), uint32(i)})
			edges = append(edges, e)
		}
		copy(g.addNode(n, len(edges)), edges)
		other.moves = moves
	}
	failure, _ := g.examineCycles()
	if failure == nil && other.minor != s.minor {
		failure = other.minor
	}
	return failure, s.ctx.Err()
}
