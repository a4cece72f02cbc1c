package harness_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/harness"
	"turnstile/harness/scenario"
)

func TestNativePlan(t *testing.T) {
	results := []harness.Result{
		{Verdict: harness.Tested, Check: harness.Check{Search: scenario.Soak}},
		{Verdict: harness.Proved},
		{Verdict: harness.Proved, Settles: true},
		{Verdict: harness.Skipped},
		{Verdict: harness.Tested, Check: harness.Check{Search: scenario.Sample}},
	}
	assert.Equal(t, []int{1, 4, 0}, harness.NativePlan(nil, results, false).Checks)
	assert.Equal(t, []int{1}, harness.NativePlan(nil, results, true).Checks)
	assert.Empty(t, harness.NativePlan(nil, append(results, harness.Result{Verdict: harness.Failed}), false).Checks)

	for source, timed := range map[string]bool{"sleepers++": false, "clock.Sleep(1)": true, "WithDeadlineCause(": true} {
		assert.Equal(t, timed, harness.NativePlan(harness.Files{"x.go": []byte(source)}, results, false).Timed, source)
	}
}
