package conformance

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/internal/conformance/testdata/library"
)

func TestTheLibraryPrintsWhatGoPrints(t *testing.T) {
	for name, sample := range library.Samples {
		t.Run(name, func(t *testing.T) {
			var want strings.Builder
			sample(&want)
			files := folder(t, "library", "library")
			files["main.go"] = fmt.Appendf(nil, `package main; import ("os"; "turnstile/library")
				func main() { library.Samples[%q](os.Stdout) }`, name)
			result, got, err := runOnce(t, files)
			require.NoError(t, err)
			assert.NotEqual(t, harness.Failed, result.Verdict, result.Message)
			assert.Equal(t, want.String(), got)
		})
	}
}
