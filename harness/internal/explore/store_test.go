package explore

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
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
