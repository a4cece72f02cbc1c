package exercisetest

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/harness"
	"turnstile/harness/exercisetest/internal/finding"
	"turnstile/harness/native"
	"turnstile/harness/scenario"
)

func TestASubtestsNameCanBePastedAfterRun(t *testing.T) {
	name := subtestName(scenario.Check{Promise: "Put/Get keep order, always", Size: "n = 3, balances [2 0]"})
	assert.Equal(t, "Put_Get_keep_order_always_n_3_balances_2_0", name)
	assert.Equal(t, name, regexp.QuoteMeta(name))
}

func TestASkippedNativeRunSaysWhy(t *testing.T) {
	tell := func(spins bool, results ...harness.Result) string {
		plan := harness.NativePlan(nil, results, spins)
		return describe(native.Report{Ran: len(plan.Checks)}, finding.Finding{Plan: plan, NotNative: harness.NotNative(plan, results)})
	}
	small := harness.Result{Verdict: harness.Proved}
	settles := harness.Result{Verdict: harness.Proved, Settles: true}
	large := harness.Result{Verdict: harness.Tested, Check: harness.Check{Search: scenario.Sample}}

	assert.Contains(t, tell(false, settles), "Not run on real goroutines: only the checker can tell")
	assert.Regexp(t, `1 of these also ran.* Others were left out: spinning`, tell(true, small, large))
	assert.NotContains(t, tell(false, small, large), "left out")
}
