package conformance

import (
	"os"
	"path"
	"path/filepath"
	"testing"
	"testing/fstest"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/exercise"
	"turnstile/harness/fault"
	"turnstile/harness/internal/conformance/testdata/litmus"
)

// litmusChecks has, for each test, one check that forbids every outcome but the expected ones, and
// one for each of those that forbids it alone.
const litmusChecks = `package litmus_test

import (
	"slices"

	"turnstile/exercises/litmus"
	"turnstile/harness/scenario"
)

func Checks() (checks []scenario.Check) {
	for _, test := range litmus.Tests() {
		forbid := func(size string, forbidden func(string) bool) {
			checks = append(checks, scenario.Check{Promise: test.Name, Size: size, Run: func(t *scenario.T) {
				if outcome := test.Outcome(t.Settle); forbidden(outcome) {
					t.Failf("%s", outcome)
				}
			}})
		}
		forbid("", func(outcome string) bool { return !slices.Contains(test.Outcomes, outcome) })
		for _, expected := range test.Outcomes {
			forbid(expected, func(outcome string) bool { return outcome == expected })
		}
	}
	return checks
}`

// folder reads the Go files of a folder under testdata, and files them under dir.
func folder(t *testing.T, name, dir string) harness.Files {
	names, err := filepath.Glob(filepath.Join("testdata", name, "*.go"))
	require.NoError(t, err)
	files := harness.Files{}
	for _, name := range names {
		files[path.Join(dir, filepath.Base(name))], err = os.ReadFile(name)
		require.NoError(t, err)
	}
	return files
}

func TestTheCheckerFindsExactlyTheExpectedOutcomes(t *testing.T) {
	kit := fstest.MapFS{"exercises/litmus/checks_test.go": {Data: []byte(litmusChecks)}}
	subject, err := harness.Load(kit, exercise.Exercise{Name: "litmus", Spins: true}, folder(t, "litmus", "exercises/litmus"), false)
	require.NoError(t, err)
	results, err := subject.Run(t.Context(), harness.Options{NoTrace: true})
	require.NoError(t, err)
	require.Greater(t, len(results), len(litmus.Tests()))
	for _, result := range results {
		if result.Check.Size == "" {
			assert.Equal(t, harness.Proved, result.Verdict, "%s: %s", result.Check.Name(), result.Message)
		} else {
			assert.Equal(t, fault.Safety, result.Fault, "%s is never seen: %s", result.Check.Name(), result.Message)
		}
	}
}

func TestEveryNativeOutcomeIsExpected(t *testing.T) {
	const runs = 200
	for _, test := range litmus.Tests() {
		t.Run(test.Name, func(t *testing.T) {
			t.Parallel()
			for range runs {
				if test.Run != nil {
					require.Contains(t, test.Outcomes, test.Run())
				} else {
					synctest.Test(t, func(t *testing.T) { require.Contains(t, test.Outcomes, test.Settling(synctest.Wait)) })
				}
			}
		})
	}
}
