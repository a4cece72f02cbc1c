package solutions_test

import (
	"context"
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/fault"
)

// Results hold the verdicts, from which scores follow, the counts of states and the schedules.
func TestResultsDoNotDependOnTheMachine(t *testing.T) {
	options, entries := harness.Options{FailFast: true}, corpus(t, firstOfEachFault())
	if long() {
		options, entries = harness.Options{}, corpus(t, func(entry) bool { return true })
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, e := range entries {
		t.Run(e.name(), func(t *testing.T) {
			runtime.GOMAXPROCS(1)
			first := run(t, e.load(t), options)
			runtime.GOMAXPROCS(4)
			require.Equal(t, first, run(t, e.load(t), options), "on four processors")
			if long() {
				runtime.GOMAXPROCS(2)
				stop := burnProcessor(t.Context())
				defer stop()
				require.Equal(t, first, run(t, e.load(t), options), "on two processors, under load")
			}
		})
	}
}

// firstOfEachFault picks the first right solution, and the first wrong one with each kind of fault.
func firstOfEachFault() func(entry) bool {
	seen := map[fault.Kind]bool{}
	return func(e entry) bool {
		var kind fault.Kind
		if e.Want != nil {
			kind = e.Want[0]
		}
		first := !seen[kind]
		seen[kind] = true
		return first
	}
}

func burnProcessor(ctx context.Context) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var burner sync.WaitGroup
	burner.Go(func() {
		for ctx.Err() == nil {
			runtime.Gosched()
		}
	})
	return func() {
		cancel()
		burner.Wait()
	}
}
