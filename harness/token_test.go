package harness_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/exercise"
)

func TestATokenKeepsAllThatItSays(t *testing.T) {
	for text, want := range map[string]harness.Setup{
		"1-barrier-3h-k2xqm7ab":               {Clock: harness.AnyClock},
		"1-main-0os500-abcdefgh":              {Clock: harness.AnyClock},
		"1-main-0v-TestGröße_2-k2xqm7ab":      {Clock: harness.VirtualClock},
		"1-main-0es9-TestA.2-ameaaa-abcdefgh": {Clock: harness.AnyClock, Endless: true, Args: []string{"a", ""}},
	} {
		token, err := harness.ParseToken(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, token.Setup(), text)
		assert.Equal(t, text, token.String())
	}
}

func TestAnExerciseKeepsItsClock(t *testing.T) {
	ex, err := exercise.Read(checkout, "barrier")
	require.NoError(t, err)
	subject, err := harness.Load(checkout, ex, barrierWith(), false)
	require.NoError(t, err)
	_, err = subject.With(harness.Setup{Clock: harness.VirtualClock})
	assert.ErrorContains(t, err, "any clock")
}

func TestDebugPrintsToOSCostNoStates(t *testing.T) {
	states := func(files harness.Files) int {
		return runBarrier(t, files, harness.Options{Checks: []int{0}})[0].States
	}
	printing := barrierWith(`import "`, `import ("fmt"; "os"); import "`,
		"// in Wait", `fmt.Fprintln(os.Stderr, "waits for", b.n); os.Stdout.WriteString("here")`)
	assert.Equal(t, states(barrierWith()), states(printing))
}
