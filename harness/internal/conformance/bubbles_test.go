package conformance

import (
	"cmp"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
)

func TestBubblesBehaveAsInGoOnEitherClock(t *testing.T) {
	faults := map[string]string{"TestWaitOrdersNothingAfterIt": "race", "TestSleepAloneRaces": "race", "TestSleeperRemains": "deadlock"}
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/bubbles")))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module bubbles\ngo 1.25\n"), 0o644))
	packages, err := harness.FindPackages(t.Context(), []string{dir}, os.ReadFile)
	require.NoError(t, err)
	names, err := packages[0].Tests()
	require.NoError(t, err)
	require.Greater(t, len(names), len(faults))
	for _, name := range names {
		for _, clock := range []harness.Clock{harness.AnyClock, harness.VirtualClock} {
			subject, err := packages[0].Test(name, harness.Setup{Clock: clock})
			require.NoError(t, err)
			results, err := subject.Run(t.Context(), harness.Options{})
			require.NoError(t, err)
			got := cmp.Or(string(results[0].Fault), string(results[0].Verdict))
			assert.Equal(t, cmp.Or(faults[name], "proved"), got, "%s on the clock %q: %s", name, clock, results[0].Message)
		}
	}
}
