package explore

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/vm"
)

// numbered returns a state that no other number gives. Some are long enough to be packed as varints.
func numbered(n int) vm.State {
	state := make(vm.State, 3+n*37%400)
	state[0] = vm.Word(n)
	return state
}

func TestTheFrontierIsAQueueAcrossChunks(t *testing.T) {
	var f frontier
	pushed, popped := 0, 0
	for _, turn := range []struct{ push, pop int }{{300, 120}, {200, 380}, {1, 1}, {400, 400}} {
		for range turn.push {
			f.push(numbered(pushed))
			pushed++
		}
		require.Equal(t, pushed-popped, f.length)
		require.True(t, turn.push == 1 || len(f.chunks) > 1, "the states fill several chunks")

		skip := f.length / 2
		peeked := f.peek(nil, skip, math.MaxInt, math.MaxInt)
		require.Len(t, peeked, f.length-skip)
		for i, packed := range peeked {
			require.Equal(t, numbered(popped+skip+i), vm.State(nil).Unpack(packed))
		}

		for range turn.pop {
			require.Equal(t, numbered(popped), vm.State(nil).Unpack(f.pop()))
			popped++
		}
	}
	assert.Zero(t, f.length)
	assert.Zero(t, f.bytes)
}

func TestPeekStopsAtEnoughStatesOrBytes(t *testing.T) {
	var f frontier
	state := numbered(1)
	for range 10 {
		f.push(state)
	}
	size := len(state.Pack(nil))
	assert.Len(t, f.peek(nil, 2, 5, math.MaxInt), 5)
	assert.Len(t, f.peek(nil, 2, 5, 2*size+1), 3)
	assert.Len(t, f.peek(nil, 2, 5, 0), 1, "even a huge state makes a batch")
	assert.Empty(t, f.peek(nil, 10, 5, math.MaxInt))
}
