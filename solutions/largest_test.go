package solutions_test

import (
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/harness"
	"turnstile/harness/exercise"
)

// Either of these proofs costs more than all the graded checks of its exercise together. So no student's
// solution is put through them, but the references are.
func TestReferencesAreProvedBeyondWhatIsGraded(t *testing.T) {
	for name, script := range map[string]script{
		"bakery":           {"locks", "WithOrder().Exclusion(4, 1)"},
		"fairphilosophers": {"tables", "FairInCompany(5)"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ex, err := exercise.Read(kit, name)
			require.NoError(t, err)
			reference, err := fs.ReadFile(kit, "solutions/"+name+"/"+name+".go")
			require.NoError(t, err)
			result := script.judge(t, ex, reference, 5e6)
			t.Log(result.Message)
			assert.Equal(t, harness.Proved, result.Verdict, result.Message)
		})
	}
}
