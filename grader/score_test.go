package grader_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/grader"
	"turnstile/harness"
	"turnstile/harness/fault"
)

func TestCreditFollowsWhatWorks(t *testing.T) {
	pass := harness.Result{Verdict: harness.Proved}
	fail := func(kind, logic fault.Kind, basic bool) harness.Result {
		return harness.Result{Check: harness.Check{Basic: basic}, Verdict: harness.Failed, Fault: kind, Logic: logic}
	}
	for name, c := range map[string]struct {
		want    float64
		results []harness.Result
	}{
		"right":                    {10, []harness.Result{pass, {Verdict: harness.Tested}, {Verdict: harness.Skipped}}},
		"blocks for ever":          {0, []harness.Result{fail(fault.Deadlock, "", true), pass, pass}},
		"guards nothing":           {0, []harness.Result{fail(fault.Safety, "", true), pass, pass}},
		"a race hides a wrong one": {0, []harness.Result{fail(fault.Race, fault.Safety, true), pass}},
		"wrong at a larger size":   {2.5, []harness.Result{pass, fail(fault.Safety, "", false)}},
		"only a race, everywhere":  {4, []harness.Result{fail(fault.Race, "", true), fail(fault.Race, "", false)}},
		"only unfair":              {6.66, []harness.Result{pass, pass, fail(fault.Starvation, "", false)}},
	} {
		assert.Equal(t, c.want, grader.Score(10, c.results), name)
	}
}
