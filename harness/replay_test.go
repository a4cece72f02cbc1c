package harness_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
)

func TestAReplayShowsItsChecksFaultThoughAnotherPassesALimit(t *testing.T) {
	kit := patched{"exercises/barrier/checks_test.go": {Data: []byte(`package barrier_test
import ("turnstile/exercises/barrier"; "turnstile/harness/scenario")
func Checks() []scenario.Check {
	return []scenario.Check{
		{Promise: "one passes", Run: func(*scenario.T) { barrier.New(1).Wait() }},
		{Promise: "two pass", Run: func(*scenario.T) { barrier.New(2).Wait() }},
	}
}`)}}
	ex, err := exercise.Read(kit, "barrier")
	require.NoError(t, err)
	subject, err := harness.Load(kit, ex, inWait(`if b.n == 1 { panic("alone") }; for { go func() { select {} }() }`), false)
	require.NoError(t, err)
	_, err = subject.Run(t.Context(), harness.Options{Checks: []int{1}})
	require.ErrorAs(t, err, new(*harness.Rejection))
	results, err := subject.Run(t.Context(), harness.Options{Checks: []int{0}})
	require.NoError(t, err)

	// The token ends in the digest of its schedule. With another digest, Replay tries the other checks.
	text := results[0].Trace.Token
	token, err := harness.ParseToken(text[:len(text)-4] + "aaaa")
	require.NoError(t, err)
	replayed, err := subject.Replay(t.Context(), token)
	require.NoError(t, err)
	assert.Equal(t, fault.Panic, replayed.Fault)
	assert.True(t, replayed.SameSource)
	assert.False(t, replayed.SameSchedule)
}

func TestAWalkFindsTheFailureOfACheckThatHasMoved(t *testing.T) {
	const passes = `{Promise: "one passes", Run: func(*scenario.T) { barrier.New(1).Wait() }},`
	const fails = `{Promise: "two pass", Run: func(*scenario.T) { barrier.New(2).Wait() }},`
	load := func(checks string) *harness.Subject {
		kit := patched{"exercises/barrier/checks_test.go": {Data: []byte(`package barrier_test
import ("turnstile/exercises/barrier"; "turnstile/harness/scenario")
func Checks() []scenario.Check { return []scenario.Check{` + checks + `} }`)}}
		ex, err := exercise.Read(kit, "barrier")
		require.NoError(t, err)
		subject, err := harness.Load(kit, ex, inWait(`if b.n == 2 { panic("two") }`), false)
		require.NoError(t, err)
		return subject
	}
	results, err := load(fails+passes).Run(t.Context(), harness.Options{})
	require.NoError(t, err)
	token, err := harness.ParseToken(results[0].Trace.Token)
	require.NoError(t, err)

	game, err := load(passes+fails).Walk(t.Context(), token)
	require.NoError(t, err)
	way, err := game.Way(t.Context(), nil)
	require.NoError(t, err)
	assert.Equal(t, fault.Panic, way.Fault)

	_, err = load(passes).Walk(t.Context(), token)
	assert.ErrorIs(t, err, harness.ErrNoFailure)
}
