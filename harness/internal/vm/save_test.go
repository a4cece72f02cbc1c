package vm_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/internal/vm"
)

// Each goroutine has objects of its own, and makes garbage.
const twoAlike = `var n atomic.Int32; var sink *int
	func work() {
		mine := &[]*int{new(int)}
		defer func() { *(*mine)[0]++ }()
		for range 3 { n.Add(1); *mine = []*int{new(int)} }
	}
	func main() { go work(); go work() }`

func TestTheOrderOfAllocationIsNoPartOfAState(t *testing.T) {
	m := start(t, twoAlike, vm.Config{Without: vm.Symmetry})
	step(t, m, 1, 1, 2)
	first := save(m)
	require.Nil(t, m.Start())
	step(t, m, 2, 1, 1)
	assert.Equal(t, first, save(m))
}

func TestWhichGoroutineIsWhichIsNoPartOfAState(t *testing.T) {
	for without, equal := range map[vm.Reduction]bool{0: true, vm.Symmetry: false} {
		m := start(t, twoAlike, vm.Config{Without: without})
		step(t, m, 1)
		first := save(m)
		require.Nil(t, m.Start())
		step(t, m, 2)
		assert.Equal(t, equal, first.Hash() == save(m).Hash())
	}
}

func TestSaveSaysHowALoadNumbersTheGoroutines(t *testing.T) {
	m := start(t, twoAlike, vm.Config{})
	step(t, m, 2, 2)
	state, order := m.Save()
	ahead := 0
	if order[0] != 2 {
		ahead = 1
	}
	m.Load(state)
	step(t, m, ahead)
	assert.Nil(t, m.Goroutine(ahead), "it had one step left")
}

func TestRewindUndoesTheStepsSinceALoad(t *testing.T) {
	m := start(t, twoAlike, vm.Config{})
	state := save(m)
	m.Load(state)
	assert.Equal(t, state, save(m))
	step(t, m, 0, 1, 0, 0)
	require.Len(t, m.Goroutines(), 1)
	m.Rewind()
	assert.Equal(t, state, save(m))
}

func TestAForkGoesOnFromItsParentsState(t *testing.T) {
	m := start(t, twoAlike, vm.Config{})
	state, fork := save(m), m.Fork()
	m.Load(state)
	fork.Load(state)
	step(t, m, 0, 1)
	step(t, fork, 0, 1)
	assert.Equal(t, save(m), save(fork))
}

func TestAHistoryRepeatsWhenTheProgramDoes(t *testing.T) {
	m := start(t, `var mu sync.Mutex; var x int
		func work() { for { mu.Lock(); x = 1 - x; mu.Unlock() } }
		func main() { go work(); go work(); select {} }`, vm.Config{Without: vm.Footprints | vm.Symmetry})
	lap := []int{1, 1, 2, 2}
	step(t, m, lap...)
	first := save(m)
	assert.Len(t, m.Locksets(first.Hash(), nil), 1, "the latest write")
	for range 100 {
		step(t, m, lap...)
		require.Equal(t, first, save(m))
	}
}

func TestStatesThatDifferOnlyInTheirHistoryShareAHashButNoLockset(t *testing.T) {
	m := start(t, `var mu sync.Mutex; var x int
		func main() {
			go func() { mu.Lock(); x = 1; mu.Unlock(); select {} }()
			go func() { mu.Lock(); x = 1; mu.Unlock(); <-make(chan int) }()
			select {}
		}`, vm.Config{Without: vm.Footprints})
	var hashes, locksets []vm.Hash
	for _, schedule := range [][]int{{1, 1, 2, 2}, {2, 2, 1, 1}} {
		require.Nil(t, m.Start())
		step(t, m, schedule...)
		hash := save(m).Hash()
		hashes, locksets = append(hashes, hash), m.Locksets(hash, locksets)
	}
	assert.Equal(t, hashes[0], hashes[1])
	require.Len(t, locksets, 2)
	assert.NotEqual(t, locksets[0], locksets[1])
}

func TestAForkThatCatchesUpLearnsAFactAgain(t *testing.T) {
	m := start(t, `var n atomic.Int32; var x int
		func main() { go func() { n.Add(1); x = 1 }(); n.Add(1); n.Add(int32(x)) }`, vm.Config{Without: vm.Symmetry})
	state, fork := save(m), m.Fork()
	learns := func() bool {
		fork.Load(state)
		step(t, fork, 1)
		return fork.Effects&vm.Learned != 0
	}
	assert.True(t, learns(), "that x is written")
	assert.False(t, learns())
	fork.CatchUp()
	assert.True(t, learns())
}
