package vm

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// randomState has words whose halves are of every length, and many of them zero as in a real state.
func randomState(random *rand.Rand) State {
	state := make(State, 1+random.IntN(2*longestRaw))
	for i := range state {
		state[i] = random.Uint64()>>(32+random.IntN(64))<<32 | random.Uint64()>>(32+random.IntN(64))
	}
	return append(state, 0) // no history
}

func TestAPackedStateUnpacksToItself(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		state := randomState(random)
		require.Equal(t, state, State(nil).Unpack(state.Pack(nil)))
	}
}

func TestASmallChangeAltersBothHalvesOfAHash(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		state := randomState(random)
		flipped, rotated := slices.Clone(state), slices.Concat(state[1:], State{0})
		flipped[random.IntN(len(state)-1)] ^= 1 << random.IntN(64)
		for _, other := range []State{flipped, rotated, slices.Concat(state, State{0})} {
			if !slices.Equal(state, other) {
				require.NotEqual(t, state.Hash()[0], other.Hash()[0])
				require.NotEqual(t, state.Hash()[1], other.Hash()[1])
			}
		}
	}
}
