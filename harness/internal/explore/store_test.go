package explore

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/vm"
)

func TestEachStateGetsItsOwnEdgesBackAcrossChunks(t *testing.T) {
	const chunk = 1 << offsetBits
	sizes := []int{0, 3, chunk - 4, 0, 1, 0, chunk + 5, 0, 2}
	var list edgeList
	var places []uint32
	for state, n := range sizes {
		place, room := list.extend(n)
		for i := range room {
			room[i].to = uint32(state)
		}
		places = append(places, place)
	}
	places = append(places, math.MaxUint32)
	for state, n := range sizes {
		edges := list.between(places[state], places[state+1])
		require.Equal(t, n, len(edges), "state %d", state)
		if n > 0 {
			require.EqualValues(t, state, edges[0].to)
			require.EqualValues(t, state, edges[n-1].to)
		}
	}
}

func TestAStateIsNewOnlyForANewHashOrANewLockset(t *testing.T) {
	state := func(hash uint64, locksets ...uint64) identity {
		i := identity{hash: vm.Hash{hash}}
		for _, lockset := range locksets {
			i.locksets = append(i.locksets, vm.Hash{lockset, hash})
		}
		return i
	}
	var s states
	for _, c := range []struct {
		state identity
		id    uint32
		added bool
	}{
		{state(1, 10, 11), 0, true},
		{state(1, 11), 0, false},
		{state(1, 10, 12), 1, true},
		{state(1, 11, 12), 0, false},
		{state(2, 10), 2, true},
		{state(2), 2, false},
	} {
		id, added := s.add(c.state)
		require.Equal(t, []any{c.id, c.added}, []any{id, added}, "%v", c.state)
	}
}
