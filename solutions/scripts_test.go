package solutions_test

import (
	"fmt"
	"io/fs"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/exercise"
)

// An instructor's exercise may use scripts that none of the kit's lists does. Each must still pass the
// reference, and fail a wrong solution.
func TestScriptsThatTheKitDoesNotListStillJudge(t *testing.T) {
	scripts := map[string]script{
		"bakery/wrong/no_tie_break":      {"locks", "Among(4, 1, 0, 3)"},
		"multiplex/wrong/mutex":          {"multiplexes", "Wander(2, 5, 30)"},
		"philosophers/wrong/one_lock":    {"tables", "Wander(4, 40)"},
		"readerswriters/wrong/one_mutex": {"rwlocks", "Wander(3, 2, 30)"},
		"writersfirst/wrong/lightswitch": {"rwlocks", "WanderWritersFirst(2, 3, 30)"},
	}
	listed := func(e entry) bool { return scripts[e.name()].call != "" }
	require.Len(t, corpus(t, listed), len(scripts))
	each(t, listed, func(t *testing.T, wrong entry) {
		ex, script := wrong.exercise, scripts[wrong.name()]
		verdict := func(source []byte) harness.Verdict { return script.judge(t, ex, source, 0).Verdict }
		reference, err := fs.ReadFile(kit, "solutions/"+ex.Name+"/"+ex.Name+".go")
		require.NoError(t, err)
		assert.Contains(t, []harness.Verdict{harness.Proved, harness.Tested}, verdict(reference))
		assert.Equal(t, harness.Failed, verdict(wrong.Source))
	})
}

// script is a call of a family of scenarios that gives one check.
type script struct{ family, call string }

// judge runs the script on a solution, as if it were the exercise's only hidden check.
func (s script) judge(t *testing.T, ex exercise.Exercise, source []byte, maxStates int) harness.Result {
	t.Helper()
	const list = `package %[1]s
		import ("turnstile/exercises/%[1]s"; "turnstile/harness/scenario"; "turnstile/scenarios/%[2]s")
		func Checks() []scenario.Check { return []scenario.Check{%[2]s.Of(%[1]s.New).%[3]s} }`
	changed := overlay{fstest.MapFS{"grader/hidden/" + ex.Name + "/hidden.go": {
		Data: fmt.Appendf(nil, list, ex.Name, s.family, s.call),
	}}}
	subject, err := harness.Load(changed, ex, harness.Files{ex.Stub(): source}, true)
	require.NoError(t, err)
	last := len(subject.Checks()) - 1
	return run(t, subject, harness.Options{Checks: []int{last}, MaxStates: maxStates, NoTrace: true})[last]
}

// overlay is the kit with some files replaced.
type overlay struct{ files fstest.MapFS }

func (o overlay) Open(name string) (fs.File, error) {
	if _, replaced := o.files[name]; replaced {
		return o.files.Open(name)
	}
	return kit.Open(name)
}

// The filter lock starves nobody, but with 258 places it takes 66,000 steps to get in. An adversary that
// holds one goroutine back for all that time must not make it look like an endless loop.
func TestASlowLockIsNoLivelock(t *testing.T) {
	ex, err := exercise.Read(kit, "boundedtas")
	require.NoError(t, err)
	source, err := fs.ReadFile(kit, "solutions/boundedtas/testdata/wrong/filter.go")
	require.NoError(t, err)
	result := script{"locks", "WithBoundedWaiting().FairPair(258, 0, 257)"}.judge(t, ex, source, 0)
	assert.Equal(t, harness.Tested, result.Verdict, result.Message)
}
