package explore_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness/fault"
	"turnstile/harness/internal/assemble"
	"turnstile/harness/internal/code"
	"turnstile/harness/internal/explore"
	"turnstile/harness/internal/vm"
)

func compileFile(t *testing.T, source string) *vm.Image {
	t.Helper()
	loaded, err := assemble.Program(map[string][]byte{"main.go": []byte(source)})
	require.NoError(t, err)
	program, err := code.Compile(loaded)
	require.NoError(t, err)
	image, err := vm.NewImage(program)
	require.NoError(t, err)
	return image
}

// Each program has enough states for a pool of workers. Under -race this tests what they share.
func TestWorkersAndMemosChangeNoOutcome(t *testing.T) {
	const flags = `package main
		import "sync/atomic"
		var up [4]atomic.Bool
		var turn atomic.Int32
		func work(me int32) {
			for round := range 2 {
				up[me].Store(true)
				turn.Store(me)
				if up[(me+1)%4].Load() && turn.Load() == (me+2)%4 && round == 1 { seen(me) }
				up[me].Store(false)
			}
		}
		func main() { for id := range int32(4) { go work(id) } }
		`
	for name, c := range map[string]struct {
		source string
		want   fault.Kind
	}{
		"collapsed states": {flags + `func seen(int32) {}`, ""},
		"a late fault": {flags + `func seen(me int32) {
			if me == 0 && !up[1].Load() && up[1].Load() && !up[2].Load() && !up[3].Load() { panic("late") }
		}`, fault.Panic},
		"histories": {`package main
			import "sync"
			func main() {
				jobs, results := make(chan int, 2), make([]int, 7)
				var wg sync.WaitGroup
				for me := range 4 { wg.Go(func() { for i := range jobs { results[i] = me % 2 } }) }
				for i := range results { jobs <- i }
				close(jobs)
				wg.Wait()
				println(results[0])
			}`, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			image := compileFile(t, c.source)
			run := func(workers int, without vm.Reduction) (explore.Outcome, []vm.Move) {
				outcome, err := explore.Explore(t.Context(), image, explore.Options{Program: true, MaxStates: 1e6, Workers: workers, Without: without})
				require.NoError(t, err)
				require.Equal(t, c.want, faultOf(outcome))
				if failure := outcome.Failure; failure != nil {
					outcome.Failure = nil
					return outcome, failure.Schedule
				}
				return outcome, nil
			}
			want, wantSchedule := run(1, vm.Memo)
			t.Log(want.States)
			require.Greater(t, want.States, 6000)
			got, gotSchedule := run(3, 0)
			assert.Equal(t, want, got)
			assert.Equal(t, wantSchedule, gotSchedule)
		})
	}
}
