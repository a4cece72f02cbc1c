package conformance

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"

	"turnstile/harness"
)

// Each file of an archive is a main program that begins with these comments:
//
//	// want: the fault, the verdict or "rejected", and after a further colon any words of the message;
//	//       "a or b" if either will do
//	// mended: the same for when its constant mended is true, if it has one
//	// clock: virtual, if it is not checked with any delay
//	// slow: why, if it takes seconds
func TestProgramsGetTheirVerdicts(t *testing.T) {
	archives, err := filepath.Glob("testdata/programs/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, archives)
	for _, name := range archives {
		archive, err := txtar.ParseFile(name)
		require.NoError(t, err)
		for _, file := range archive.Files {
			t.Run(file.Name, func(t *testing.T) {
				t.Parallel()
				source := string(file.Data)
				if why := heading(source, "slow"); why != "" {
					skipUnlessLong(t, why)
				}
				assertVerdict(t, heading(source, "want"), source)
				if want := heading(source, "mended"); want != "" {
					assertVerdict(t, want, strings.Replace(source, "const mended = false", "const mended = true", 1))
				}
			})
		}
	}
}

func heading(source, key string) string {
	_, rest, _ := strings.Cut(source, "// "+key+": ")
	value, _, _ := strings.Cut(rest, "\n")
	return value
}

func skipUnlessLong(t *testing.T, why string) {
	if os.Getenv("TURNSTILE_LONG") == "" {
		t.Skipf("%s: set TURNSTILE_LONG=1", why)
	}
}

func assertVerdict(t *testing.T, want, source string) {
	want, words, _ := strings.Cut(want, ": ")
	var results []harness.Result
	subject, err := harness.LoadProgram(harness.Files{"main.go": []byte(source)})
	if err == nil && heading(source, "clock") == "virtual" {
		subject, err = subject.With(harness.Setup{Clock: harness.VirtualClock})
	}
	if err == nil {
		results, err = subject.Run(t.Context(), harness.Options{MaxStates: 5000})
	}
	if want == "rejected" {
		require.ErrorAs(t, err, new(*harness.Rejection))
		assert.ErrorContains(t, err, words)
		return
	}
	require.NoError(t, err)
	result := results[0]
	assert.Contains(t, strings.Split(want, " or "), cmp.Or(string(result.Fault), string(result.Verdict)), result.Message)
	assert.Contains(t, result.Message, words)
}
