package perturb_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/perturb"
	"turnstile/harness/internal/vm"
	"turnstile/harness/scenario"
)

// Two or three of the goroutines are enough to sell one ticket twice.
const tickets = `package main

import "sync/atomic"

var next, noise atomic.Int32
var sold [64]atomic.Bool

func main() {
	for range 12 {
		go func() {
			noise.Add(1)
			noise.Add(1)
			mine := next.Load()
			next.Store(mine + 1)
			if sold[mine].Swap(true) {
				panic("sold twice")
			}
		}()
	}
}
`

func sampledFailure(t *testing.T, text string, mayLeak bool) (perturb.Runner, *explore.Failure) {
	source, err := assemble.Program(map[string][]byte{"main.go": []byte(text)})
	require.NoError(t, err)
	program, err := code.Compile(source)
	require.NoError(t, err)
	image, err := vm.NewImage(program)
	require.NoError(t, err)
	outcome, err := explore.Explore(t.Context(), image, explore.Options{Program: true, Strategy: scenario.Sample, MayLeak: mayLeak})
	require.NoError(t, err)
	require.NotNil(t, outcome.Failure)
	return perturb.Runner{Image: image, MayLeak: mayLeak}, outcome.Failure
}

func workers(schedule []vm.Move) (ids []int) {
	for _, move := range schedule {
		if move.Goroutine != 0 && !slices.Contains(ids, move.Goroutine) {
			ids = append(ids, move.Goroutine)
		}
	}
	return ids
}

// decisivePauses counts the switches away from a worker without which the run would have passed.
func decisivePauses(runner perturb.Runner, failure *explore.Failure) (count int) {
	schedule := failure.Schedule
	for i := 1; i < len(schedule); i++ {
		if last := schedule[i-1].Goroutine; last != 0 && last != schedule[i].Goroutine && runner.PassesIfPrompt(failure, i, last) {
			count++
		}
	}
	return count
}

func TestShrinkLeavesOnlyTheGoroutinesThatMatter(t *testing.T) {
	runner, failure := sampledFailure(t, tickets, false)
	require.Greater(t, len(workers(failure.Schedule)), 6)
	shrunk, halt := runner.Shrink(failure)
	require.NotNil(t, shrunk)
	assert.Equal(t, fault.Panic, halt.Fault)
	assert.LessOrEqual(t, len(workers(shrunk.Schedule)), 3)
	assert.NoError(t, shrunk.Validate(runner.Image, 0))
}

func TestOnlyAPauseInTheWindowIsDecisive(t *testing.T) {
	runner, failure := sampledFailure(t, tickets, false)
	shrunk, _ := runner.Shrink(failure)
	require.NotNil(t, shrunk)
	schedule := shrunk.Schedule
	assert.Positive(t, decisivePauses(runner, shrunk))
	end := len(schedule) - 1
	assert.False(t, runner.PassesIfPrompt(shrunk, end, schedule[end].Goroutine), "by then it is too late")
}

func TestAGoroutineThatIsLeftBehindSpoilsANeighbourOnlyIfThatIsALeak(t *testing.T) {
	leaky := strings.Replace(tickets, "func main() {", "func main() { go func() { select {} }()", 1)
	runner, failure := sampledFailure(t, leaky, true)
	shrunk, _ := runner.Shrink(failure)
	require.NotNil(t, shrunk)
	assert.Positive(t, decisivePauses(runner, shrunk))
	runner.MayLeak = false
	assert.Zero(t, decisivePauses(runner, shrunk))
}
